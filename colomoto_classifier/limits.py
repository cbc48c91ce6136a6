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

# Reading models

MAX_FILE_MEGABYTES = 100
"""The limit on a file, on a download and on an unpacked entry of an archive."""
DOWNLOAD_TIMEOUT_SECONDS = 60
"""How long a server may stay silent."""
MAX_UNPACKED_MEGABYTES = 1000
"""All the files of an archive of models together."""
MAX_MODELS = 100_000
"""The most models that an ensemble lists."""
MAX_XML_DEPTH = 50_000
"""SBML nests one level for each term of a long rule."""
MAX_XML_ELEMENTS = 2_000_000
"""The whole tree is kept in memory."""
MAX_XML_DEPTH_FOR_AEON = 1_000
"""AEON reads partly specified SBML by recursion, and ends the process when its stack is full."""
MAX_COUNTED_ARGUMENTS = 500
"""Of `maj` or `sumgt`. The circuit grows with the square of their number."""
MAX_UNKNOWN_ARGUMENTS = 10
"""Of an unknown function, which has a variable for each row of its truth table."""
MAX_REGULATOR_CONTEXTS = 4096
"""In how many settings of the other regulators the effect of one on an unknown rule is tested."""
MOST_ROWS_FOR_AEON = 24
"""AEON computes the colours of a rule whose unknown functions have up to so many rows together.

It takes milliseconds on a function of four arguments, 0.6 s on five, and gigabytes on six.
"""
MOST_CHARACTERS_FOR_AEON = 500
"""And only of a rule this short, as its parser recurses and its BDDs have no limit."""
MAX_RATE_CASES = 1000
"""The most combinations of values in one MaBoSS operation. A sum of n nodes has up to 2^n."""
MAX_SAVED_COMBINATIONS = 10_000
"""The most partial states that the independent parts of one saved state are multiplied out to."""
MAX_MINIBN_NAMES = 2_000_000
"""In one rule of `to_minibn`. An expression repeats the gates that a circuit shares."""
MAX_MINIBN_DEPTH = 200
"""The deepest nesting of such a rule, as minibn prints and evaluates by recursion."""
SAMPLE_LINES = 50
"""So many lines are looked at to tell a model from a table or a script."""
SAMPLE_CHARACTERS = 100_000
"""And so many characters of each."""
