"""The limits and thresholds that a maintainer may want to change, each with its purpose.

docs/limits.md states those that users can meet.
"""

# Summaries

SECONDS_FOR_A_FACT = 2
"""How long a summary waits for each fact that takes work. Past it, the fact is not settled."""
SECONDS_FOR_A_BUDGET = 1, 20
"""The least and the most time, after a search, for the budget that gives an answer."""
SECONDS_FOR_ADDITIONS = 3
"""How long the summary of a check looks for additions."""
SECONDS_FOR_RULES = 1.5
"""How long a notebook view works on the rules of the first sets."""
MOST_PHENOTYPES = 256
"""A summary or a row of a screen lists up to so many."""
SETS_EXAMINED_FOR_LOSSES = 2000
SETS_EXAMINED_WITH_UNKNOWN_CELLS = 100
SETS_EXAMINED_ON_MODELS = 10
"""Under a budget, so many of the first sets are examined for a phenotype that they lose."""

# Results

MOST_ROWS_OF_A_FRAME = 100_000
"""A longer frame or export is refused, unless `limit` asks for it."""
MOST_ATTRACTORS_IN_A_ROW = 32
"""Without phenotypes, a row of a frame has a rule for each attractor only up to so many."""
MOST_ADDITIONS = 1000
"""How many of the smallest additions a check lists."""
MOST_CONFUSED_PAIRS = 1000
"""How many pairs of phenotypes `confused` lists."""
MOST_SETS_TO_RANK = 1_000_000
"""`fewest_errors` counts the errors of each set, so it refuses more."""
MOST_CONDITIONS = 4096
"""The rows of a screen of conditions."""

# Forecasts

MOST_CELLS = 2_000_000
MOST_CELLS_TIMES_COMPONENTS = 100_000_000
MOST_READINGS = 2_000_000_000
"""These bound the memory; the last counts all times. Each level above 0 is a component here."""
MOST_TIMES = 1_000
LARGEST_FORECAST_PANEL = 10
MOST_GIVEN_PANELS = 10_000
"""These bound the time of scoring."""
