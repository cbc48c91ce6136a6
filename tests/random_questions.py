"""Seeded questions about a `RandomNetwork`, with what they mean for brute force."""

from itertools import product

from tests.brute_force import as_a_whole, reading


def random_phenotypes(network):
    """Return one of the four forms, and the function that names a state's phenotype."""
    (a, i), (b, j) = network.random.sample([(n, p) for p, n in enumerate(network.names)], 2)
    top = network.tops[i]
    return network.random.choice(
        [
            (f"{a} >= {top} | !{b}", as_a_whole(lambda s: s[i] >= top or not s[j])),
            ({a: top, b: 0}, as_a_whole(lambda s: s[i] == top and s[j] == 0)),
            ([a, b], lambda s: f"{a}={reading(s, i, top)}, {b}={reading(s, j, network.tops[j])}"),
            (
                {"both": f"{a} & {b}", "off": {a: 0}},
                as_a_whole(lambda s: "off" if not s[i] else "both" if s[j] else "other"),
            ),
        ]
    )


def random_question(network, on):
    """Return the options for `classify`, and the attractors that they observe."""
    rng, names = network.random, network.names
    mutants = rng.choice([[{}], [{}], [{names[0]: 1}], [{}, {names[1]: 0}]])
    attractors = [found for mutant in mutants for found in network.attractors(on, mutant)]
    options = {"on": on, "mutations": mutants, "exclude": rng.sample(names, rng.randint(0, 2))}
    if rng.random() < 0.4:
        position = rng.randrange(len(names))
        options["where"] = f"{names[position]} == 1"
        attractors = [{s for s in states if s[position] == 1} for states in attractors]
    return options, list(filter(None, attractors))


def whole_attractors(network, on, where=True):
    """Return options, and the attractors or given hypercubes that lie wholly inside them."""
    rng, names = network.random, network.names
    if on == "given":
        boxes = [
            [rng.sample(range(top + 1), rng.choice([1, 1, 1, 2])) for top in network.tops]
            for _ in range(5)
        ]
        attractors = [set(product(*box)) for box in boxes]
        options = {"on": list(map(network.as_hypercube, attractors))}
    else:
        mutants = rng.choice([[{}], [{names[0]: 1}], [{}, {names[1]: 0}]])
        attractors = [found for mutant in mutants for found in network.attractors(on, mutant)]
        options = {"on": on, "mutations": mutants}
    if where and rng.random() < 0.3:
        options["where"] = f"{names[2]} == 1 | !{names[3]}"
        attractors = [box for box in attractors if all(s[2] == 1 or not s[3] for s in box)]
    return options, attractors
