"""The oracle for states that are given as a circuit."""
