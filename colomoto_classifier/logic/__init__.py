"""Components, circuits, expressions, networks and the SAT solver."""
