"""From a `Request` to the `Observed` states: the work that can take long."""
