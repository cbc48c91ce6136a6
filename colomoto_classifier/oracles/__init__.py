"""Answer questions about the observed states, whatever form they have."""
