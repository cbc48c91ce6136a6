"""From a set of components to its patterns, rules and polynomials."""
