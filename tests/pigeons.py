from itertools import combinations


def hard_for_solvers():
    """Thirteen pigeons in twelve holes: no steady state, and no short proof of that."""
    holes = [[f"p{pigeon}_{hole}" for pigeon in range(13)] for hole in range(12)]
    faults = [f"{a} & {b}" for hole in holes for a, b in combinations(hole, 2)]
    faults += [f"!({' | '.join(places)})" for places in zip(*holes, strict=True)]
    inputs = {name: name for hole in holes for name in hole}
    return inputs | {f"g{k}": f"!g{k} & {fault}" for k, fault in enumerate(faults)}
