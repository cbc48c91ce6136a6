"""The real cMaBoSS simulates the same files."""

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
