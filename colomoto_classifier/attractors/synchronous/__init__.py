"""The synchronous attractors: the cycles of the map that updates all components at once."""
