"""The limits and thresholds that a maintainer may want to change, each with its purpose.

docs/limits.md states those that users can meet.
"""

# The search: which algorithm runs, and for how long

TURN_SECONDS = 0.02
"""How long one of two algorithms runs before the other may take its turn."""
HEAD_START_SECONDS = 0.3
"""Most exhaustive searches end within this time, before deepening builds a solver of its own."""
SECONDS_OF_EQUAL_SHARES = 0.75
"""Until each has run this long, two algorithms get the same time."""
LATER_SHARE_OF_DEEPENING = 0.25
"""Its time after that, for each second of the exhaustive search. Each size costs several times
the last, so a partial result loses only about one size by it."""
LATER_SHARE_OF_THE_LATTICE = 3
"""Likewise under a budget of errors, for each second of going size by size."""
LARGEST_SIZE_WITHOUT_TURNS = 3
"""Under a budget of errors, going size by size always wins up to this `max_size`."""
MOST_SETS_WITHOUT_TURNS = 20_000
"""And for a larger `max_size`, if no size up to it has more sets than this."""
MOST_MARKERS_OF_A_LATTICE = 24
"""The lattice keeps a bit for every set of markers, so each further marker doubles its memory."""
MOST_BLOCKS_TO_SPLIT = 32
"""With more phenotypes than this, one sort of the rows first finds those that share a pattern."""

# Attractors

MOST_BDD_NODES = 1_000_000
"""A larger BDD of states is given up, as a few of them would fill the memory."""
MOST_STEADY_STATES = 500_000
"""A longer list is refused, unless `limit` or `timeout` is given."""
MOST_LISTED_ATTRACTORS = 100_000
"""Likewise for attractors, which are also counted one by one."""
MOST_CELLS_OF_A_LIST = 100_000_000
"""Likewise for the rows times the components of a frame, in which each cell takes 8 bytes."""
MOST_COUNTED_ONE_BY_ONE = 10_000
"""More steady states than this are counted on a BDD."""
MOST_SYNCHRONOUS_STEPS = 500
"""To reach a cycle and go round it. Longer paths are followed on BDDs, not unrolled."""
MOST_LISTED_CYCLES = 500
"""Where the paths from a start are long, up to so many cycles are searched as a list."""
CONFLICTS_OF_A_HARD_PROOF = 5000
"""Without a start they are listed too, if proving their lengths took the solver this long."""
MOST_CONFIRMED_BY_WALKS = 5000
"""If a start may reach more asynchronous attractors, BDDs decide instead of random walks."""
MOST_NAMES_IN_AEON_RULES = 200_000
"""AEON takes rules only as trees. Past this size, their attractors are found without it."""
MOST_ATTRACTORS_OF_A_MEMBER = 256, 4096
"""Four for each model or mutant, within these bounds. Past that, one constraint for all members is
quicker than a list."""
MOST_TERMS_OF_A_SMALL_RULE = 500
"""A member with a longer DNF, of a rule or its negation, is solved as a circuit instead."""
MOST_POOLED_ATTRACTORS = 100_000
"""Past so many distinct attractors of all members together, one constraint is used too."""
MOST_ROWS_OF_MEMBERS = 200_000
"""Past so many listed observations, the solver finds which members a set confuses."""

# Oracles

FEWEST_STATES_AS_ROWS = 300
"""Fewer given states are quick as a circuit."""
MOST_STATES_PER_CUBE = 4
"""So are hypercubes that stand for more states than this, on average."""
MOST_PAIRS_TO_LIST = 50_000
"""With more pairs of rows, difference sets are found only as a search needs them."""
SOLUTIONS_BEFORE_COMPACTING = 200
"""Simplifying the circuit costs about as much as this many solutions, and speeds up later ones."""

# Rules and polynomials

MOST_TERMS_OF_A_RULE = 500
"""A rule that is not made from a list of patterns is given up past so many ANDs."""
MOST_TERMS_OF_A_POLYNOMIAL = 1 << 16
"""`Classifier.polynomial` refuses a longer one."""
MOST_TERMS_IN_A_TABLE = 512
"""A frame or export leaves out a longer polynomial: nobody reads it, and many fill gigabytes."""
MOST_NODES_OF_A_PROJECTION = 300_000
"""Of the diagram of a large set's patterns. Past it, they are listed or left to the solver."""
MOST_NODES_OF_A_UNION = 100_000
"""Likewise for the union of many sets. It is lower, so that each of them would succeed too."""
MOST_PATTERNS = 1 << 16
"""The rows of `table()`, and the longest list that a rule or polynomial is made from."""
MOST_PATTERNS_WITHOUT_A_DIAGRAM = 1 << 8
"""Where more patterns than this are possible, it is quicker not to list them."""
MOST_ATTRACTORS_WITH_RULES = 1024
"""Without phenotypes, a classifier has a rule for each attractor only up to so many."""
MOST_WAYS_TO_BE_WRONG = 100_000
"""`predict` tries each choice of `max_wrong` readings, so it refuses more."""
MOST_SETS_IN_A_SLICE = 2_000_000
"""A slice is one list in memory, so a longer one is refused."""

# Plans. Effort is counted in units of about a microsecond, so that no plan depends on timing

FIRST_EFFORT = 50_000
"""For each part of the first round. It doubles from round to round."""
EFFORT_FOR_A_PANELS_TREE = 2_000_000
"""If the best plan is a panel: for its tree. Past it, the plan reads the panel in order."""
EFFORT_TO_GROW_AGAIN = 500_000
"""For growing the optimal tree afresh on all states met, which often makes it smaller."""
EFFORT_TO_SHRINK = 1_000_000
"""For replacing subtrees by the smallest of their cost."""
EFFORT_FOR_A_SUBTREE = 300_000
"""The part of that which one subtree may take."""
EFFORT_FOR_FEWER_MARKERS = 300_000
"""For a tree of the same size that reads fewer different markers."""
EFFORT_TO_SIMPLIFY = 400_000
"""For both of those, under a budget of errors."""

# Processes

SECONDS_BEFORE_FORKING = 0.2
"""Many small computations are shared among the cores only once they have taken this long."""
MOST_IDLE_PROCESSES = 4
"""So many search processes are kept for later calls."""
MOST_IDLE_GROWTH_BYTES = 300e6
"""BRiAl never hands memory back, so one that has grown by more than this is replaced."""
LEAST_GIGABYTES_OF_A_JOB = 1
"""A search process takes a few hundred megabytes before it starts."""
SECONDS_BEFORE_A_LINE = 4
"""In a pipe, a search then tells what it has found."""
SECONDS_BEFORE_A_BAR = 2
"""Shorter work shows no progress bar."""

# Summaries

SECONDS_FOR_A_FACT = 2
"""How long a summary waits for each fact that takes work. Past it, the fact is not settled."""
SECONDS_FOR_A_BUDGET = 1, 20
"""The least and the most time, after a search, for the budget that gives an answer."""
SECONDS_TO_PROVE_ONE_FATE = 4
"""Past them, a forecast simulates its cells to the end."""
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
MOST_COMPONENTS_DRAWN = 400
"""In an influence graph."""

# Forecasts

MOST_CELLS = 2_000_000
MOST_CELLS_TIMES_COMPONENTS = 100_000_000
MOST_READINGS = 2_000_000_000
"""These bound the memory; the last counts all times. Each level above 0 is a component here."""
MOST_TIMES = 1_000
LARGEST_FORECAST_PANEL = 10
MOST_GIVEN_PANELS = 10_000
"""These bound the time of scoring."""
MOST_TRANSITIONS_BETWEEN_TIMES = 20_000
"""Of one cell."""
LEAST_TRANSITIONS, MOST_TRANSITIONS = 2_000, 50_000
"""A cell is unsettled after the first number, or up to the second while others still settle."""
MOST_NODES_OF_PATHS = 1_000
"""Past a BDD of this size, the paths of a cycling cell are too many to follow."""

# Reading models

MAX_LEVEL = 100
"""Of a component. Each level is a variable, and levels are stored in a byte."""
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

# Tables and given states

MAX_TABLE_ROWS = 1_048_576
"""As in a spreadsheet."""
MAX_TABLE_COLUMNS = 25_000
"""Enough for all genes of a genome."""
MAX_TABLE_CELLS = 10_000_000
"""Keeps the reading of a table within seconds."""
HEADER_SEARCH_ROWS = 50
"""The header, and the delimiter, are looked for in so many filled rows."""
MAX_DISTINCT_VALUES = 20
"""A column with more different values holds measurements or ids, not levels."""
SMALL_LEVEL = 10
"""Whole numbers up to this one are never taken for counts."""
GAP_BEFORE_A_CODE = 1.75
"""A code for 'missing' is so many times the highest level, as 9 is on a scale from 1 to 5."""
COMMON_WORD_CELLS = 10
"""A stray word beside a scale is a category, and no slip, if it fills so many cells."""
COMMON_WORD_SHARE = 0.1
"""It must also fill this share of its column."""
SHORTEST_PLAIN_WORD = 4
"""In fewer letters, as in Th1 or CDe, case may have a meaning, and a typo cannot be told."""
LIKENESS_OF_A_TYPO = 0.85
"""By difflib's ratio, a word so like one of a scale is taken for a typing error."""
FEWEST_SURE_IDS = 5
"""From so many rows on, a first column that differs in every row holds ids."""
FEWEST_IDS_WITH_REPEATS = 10
"""From so many different texts on, a column holds ids wherever it stands, even if a few repeat."""
SHARE_OF_DISTINCT_NAMES = 0.9
"""A column names the rows if this share of its cells are different."""
FEW_CATEGORIES = 4
"""A column with more texts than this, which seldom repeat, may hold notes."""
WORDS_OF_A_SENTENCE = 4
"""A text of so many words that occurs once is more likely a note than a category."""
FEWEST_PARTS_OF_A_SUM = 3
"""Without a telling name, a column is a summary only as the sum of so many others."""
FEWEST_MARKERS_OF_A_MAXIMUM = 8
"""Without a telling name, a row is a summary only as the maximum in so many markers."""
LEAST_ODDS_AGAINST_CHANCE = 16
"""The odds against a random row being that maximum must be at least these."""
MOST_ROWS_COMPARED = 2000
"""Of a longer table, only so many rows are used to test a doubt."""
MOST_TRAP_SPACES_TESTED = 20
"""So many strings of given states are tested, in either order, for being trap spaces."""
MOST_STATES_FOLLOWED = 500
"""Up to so many strings of given states are tested for being a cycle."""

# Assays

MOST_EXPRESSIONS_IN_AN_ASSAY = MAX_LEVEL
"""An assay that counts has a level for each."""
MOST_LEVELS_OF_A_RANGED_ASSAY = 5
"""Read as a range, each set of its levels is a reading of its own."""
MOST_EXCUSED_PAIRS = 20_000
"""`allow_confused` lists the pairs of phenotypes that it excuses, and refuses more."""

# Designs

MOST_EXPERIMENTS = 65_536
"""As many as 16 treatments make. Each is a bit in every value that is computed."""
MOST_BEHAVIOURS_TIMES_EXPERIMENTS = 50_000_000
"""Each takes four bytes."""
MOST_BEHAVIOURS = 5_000
"""Every pair of them is listed."""
MOST_ATTRACTORS_OF_A_WELL = 64
MOST_START_STATES_FOLLOWED = 16
"""Past either, they are no longer taken one by one."""
MOST_PATTERNS_OF_A_WELL = 500
"""Of attractors that the markers tell apart. Each is compared with each of another candidate."""
MOST_GROUPS_DRAWN = 40
MOST_WRONG_SHARE_OF_A_FIT = 0.2
"""If even the best candidate gets more of the readings wrong, the data are said to fit none."""
