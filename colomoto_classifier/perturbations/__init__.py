"""Tasks that ask about a model after changing it: clamped markers, and mutants one by one."""
