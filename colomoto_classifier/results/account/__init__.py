"""What an answer rests on: what was observed, what was left out, and what was assumed."""
