"""The real cMaBoSS simulates the same files."""

import random

import cmaboss
import pytest

import colomoto_classifier as cc

BND = """
node Ligand { rate_up = 0; rate_down = Death ? 0.5 : 0.05; }
node Receptor { logic = Ligand; rate_up = @logic ? $bind : 0; rate_down = @logic ? 0 : 2; }
node Caspase {
    logic = (Receptor | Caspase) & !Shield;
    rate_up = $Low_Caspase ? 0 : (@logic ? 0.4 + Stress : 0);
    rate_down = $Low_Caspase ? 1e308 / 2 : (@logic ? 0 : 1 / 3);
}
node Shield { logic = (Receptor | Shield) & !Death; }
node Stress { rate_up = 0; rate_down = 0; }
node Death { rate_up = Caspase ? 1.5 : 0; rate_down = 0; }
"""
CFG = """
$bind = 3; $Low_Caspase = {knocked_out};
[Ligand, Stress].istate = 0.2 [0, 0], 0.5 [1, 0], 0.3 [1, 1];
[Shield].istate = 0.9 [0], 0.1 [1];
Receptor.istate = 0; Death.istate = 0;
"""


def shares_by_cmaboss(bnd, cfg, time):
    """Return the share of cells by the set of nodes that are on."""
    settings = f"max_time = {time}; sample_count = 20000; thread_count = 1; seed_pseudorandom = 1;"
    result = cmaboss.MaBoSSSim(network_str=bnd, config_str=cfg + settings).run(only_last_state=True)
    (shares,), _, states = result.get_last_probtraj()
    on = [frozenset(state.split(" -- ")) - {"<nil>"} for state in states]
    return dict(zip(on, shares, strict=True))


def shares_of(cells):
    shares = cells.drop(columns="fate").value_counts(normalize=True)
    names = shares.index.names
    return {
        frozenset(name for name, level in zip(names, state, strict=True) if level): share
        for state, share in shares.items()
    }


@pytest.mark.parametrize("knocked_out", [0, 1])
def test_states_and_fates_with_rates_and_weights(tmp_path, knocked_out):
    cfg = CFG.format(knocked_out=knocked_out)
    (tmp_path / "cell.bnd").write_text(BND)
    (tmp_path / "cell.cfg").write_text(cfg)

    outlook = cc.forecast(tmp_path / "cell.bnd", ["Death", "Shield"], times=[0.3, 2])

    for time in outlook.times:
        ours, theirs = shares_of(outlook.cells(time)), shares_by_cmaboss(BND, cfg, time)
        assert max(abs(ours.get(on, 0) - theirs.get(on, 0)) for on in {*ours, *theirs}) < 0.015
    fates = {}
    for on, share in shares_by_cmaboss(BND, cfg, 500).items():
        name = f"Death={'Death' in on:d}, Shield={'Shield' in on:d}"
        fates[name] = fates.get(name, 0) + share
    assert outlook.fates.to_dict() == pytest.approx(fates, abs=0.015)
    assert "Rates and the unit of time are the model's" in repr(outlook)


def test_cell_fate_at_equal_rates(cell_fate):
    rules, on = cell_fate.to_minibn(), ["ATP", "cIAP", "FADD", "TNF"]
    bnd = "".join(f"node {name} {{ logic = {rule}; }}\n" for name, rule in rules.items())
    cfg = "".join(f"{name}.istate = {name in on:d};\n" for name in rules)

    outlook = cc.forecast(cell_fate, "CASP3", start={"*": 0} | dict.fromkeys(on, 1), times=6)

    theirs = shares_by_cmaboss(bnd, cfg, 6)
    expected = {name: sum(theirs[state] for state in theirs if name in state) for name in rules}
    assert outlook.cells(6)[list(rules)].mean().to_dict() == pytest.approx(expected, abs=0.02)


def random_cfg(rng):
    """Settings in many of MaBoSS's spellings, for the .bnd above."""

    def number(value):
        return rng.choice([str(value), float(value).hex(), f"({2 * value} / 2)"])

    nodes = ["Ligand", "Receptor", "Caspase", "Shield", "Stress", "Death"]
    first, second, *others = rng.sample(nodes, len(nodes))
    states = rng.sample(["0, 0", "0, 1", "1, 0", "1, 1"], rng.randint(2, 4))
    weights = [1, *(rng.choice([0, 0.5, 3]) for _ in states)]
    weighted = ", ".join(f"{number(w)} [{s}]" for w, s in zip(weights, states, strict=False))
    forms = ["", "{}.istate = TRUE;", "{}.istate = 0;", "{}.istate = -1;", "[{}].istate = 0 [1];"]
    lines = [f"[{first}, {second}].istate = {weighted};"]
    lines += [rng.choice(forms).format(node) for node in others]
    lines += [f"$bind = {number(rng.choice([0.25, 4]))};", "$Low_Caspase = FALSE;"]
    if rng.random() < 0.5:
        lines += ["discrete_time = 1;", f"time_tick = {number(rng.choice([0.5, 0.3]))};"]
    return "\n".join(rng.sample(lines, len(lines)))


@pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")
@pytest.mark.parametrize("seed", range(12))
def test_random_settings(tmp_path, seed):
    cfg = random_cfg(random.Random(seed))
    (tmp_path / "cell.bnd").write_text(BND)
    (tmp_path / "cell.cfg").write_text(cfg)

    cells = cc.forecast(tmp_path / "cell.bnd", "Death", times=1.1, max_size=1).cells(1.1)

    ours, theirs = shares_of(cells), shares_by_cmaboss(BND, cfg, 1.1)
    assert max(abs(ours.get(on, 0) - theirs.get(on, 0)) for on in {*ours, *theirs}) < 0.02, cfg


def test_a_schedule(tmp_path):
    # MaBoSS makes one more transition at each scheduled time, which the quick clock takes.
    bnd = BND + "node Clock { rate_up = 100; rate_down = 100; }"
    cfg = CFG.format(knocked_out=0) + "Ligand.schedule = 0.5: 0, 1: 0.7; Clock.is_internal = 1;"
    (tmp_path / "cell.bnd").write_text(bnd)
    (tmp_path / "cell.cfg").write_text(cfg)

    outlook = cc.forecast(tmp_path / "cell.bnd", "Death", times=1.5, max_size=1, cells=5000)

    settings = "max_time = 1.5; time_tick = 0.02; sample_count = 5000;"
    run = cmaboss.MaBoSSSim(network_str=bnd, config_str=cfg + settings).run()
    (shares,), _, nodes, *_ = run.get_last_nodes_probtraj()
    theirs = dict(zip(nodes, shares, strict=True))
    assert outlook.cells(1.5)[list(theirs)].mean().to_dict() == pytest.approx(theirs, abs=0.04)
