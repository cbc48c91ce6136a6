"""Text files with one rule, or one part of a rule, on each line."""
