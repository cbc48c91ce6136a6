"""States that users give: those that another tool has computed, and readings to predict from."""
