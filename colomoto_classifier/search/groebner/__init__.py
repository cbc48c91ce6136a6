"""`method="groebner"`: the algorithm of Schwieger et al. (2020). It never calls a SAT solver."""
