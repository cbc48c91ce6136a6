"""Each kind of observed states, and their listings."""
