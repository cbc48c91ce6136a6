"""What a start reaches, against the explicit state graph and against mpbn."""

import pickle
import warnings

import mpbn
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.logic.builder import NetworkBuilder
from tests import spelt_out
from tests.brute_force import RandomNetwork, minimal_sets, range_of, reading
from tests.readers.documents import apply, folder_of, sbml, species, transition

SWITCH = {"signal": "signal", "A": "!B & (A | signal)", "B": "!A & B", "out": "A"}


def random_start(network):
    """Return a start as the package takes it, and its states."""
    rng, starts, states = network.random, [], set()
    for _ in range(rng.choice([1, 1, 2])):
        levels = [rng.choice([*range(top + 1), 0, "*"]) for top in network.tops]
        fits = (
            s for s in network.states if all(k in (x, "*") for k, x in zip(levels, s, strict=True))
        )
        states.update(fits)
        named = network.as_dict(levels)
        if rng.random() < 0.5:
            starts.append({"*": 0} | {name: k for name, k in named.items() if k != 0})
        else:
            starts.append(" & ".join(["1", *(f"{n} == {k}" for n, k in named.items() if k != "*")]))
    return starts, states


def reached(network, on, states, mutation):
    moves = {state: set(network.successors(state, mutation)) for state in network.states}
    traps = network.trap_spaces(moves)
    fixed = ([mutation.get(n, k) for n, k in zip(network.names, s, strict=True)] for s in states)
    around = [min((box for box in traps if tuple(state) in box), key=len) for state in fixed]
    return [one for one in network.attractors(on, mutation) if any(one <= box for box in around)]


@pytest.mark.parametrize("on", ["steady_states", "attractors"])
@pytest.mark.filterwarnings("ignore::colomoto_classifier.errors.ClassifierWarning")
def test_against_the_state_graph(on):
    narrowed = 0
    for seed in range(40):
        network = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.2)
        model, names, (start, states) = network.model(), network.names, random_start(network)
        mutants = [{}, {names[-1]: 1}][seed % 3 == 1 : 1 + (seed % 3 > 0)]
        by_mutant = [reached(network, on, states, mutant) for mutant in mutants]
        narrowed += by_mutant[0] != network.attractors(on, mutants[0])

        for where in (None, names[0], [{names[0]: 0}, f"{names[1]} & {names[2]}"]):
            fits = {None: lambda s: True, names[0]: lambda s: s[0]}.get(
                where if not isinstance(where, list) else "", lambda s: not s[0] or (s[1] and s[2])
            )
            wanted = [network.as_hypercube(one) for one in by_mutant[0] if any(map(fits, one))]
            options = {"start": start, "where": where, "mutations": mutants[0]}
            rows = getattr(model, on)(**options).to_dict("records")
            assert sorted(rows, key=str) == sorted(wanted, key=str)
            if on == "steady_states":
                assert model.count_steady_states(**options) == len(wanted)

        attractors = [one for some in by_mutant for one in some]
        options = {"on": on, "start": start, "mutations": mutants, "exclude": names[0]}
        if not attractors:
            with pytest.raises(
                cc.ClassifierError, match=r"there are no steady states.* reached from"
            ):
                spelt_out.classify(model, names[:1], **options)
            continue
        snapshots = [(state, reading(state, 0, 2)) for one in attractors for state in one]
        ranges = [(one, one[0]) for one in (range_of(network, one) for one in attractors)]
        for labelled, more in [
            (snapshots, {}),
            (snapshots, {"method": "groebner"}),
            (ranges, {"readings": "range"}),
        ]:
            found = spelt_out.classify(model, names[:1], **options, **more)
            assert [c.components for c in found] == minimal_sets(names, labelled, names[:1])
    assert narrowed > 10


@pytest.mark.filterwarnings("ignore:the phenotype is constant in one")
def test_against_mpbn(cell_fate):
    theirs = mpbn.MPBooleanNetwork(cell_fate.to_minibn())
    for start in [{"TNF": 1, "ATP": 1, "cIAP": 1}, {"FASL": 1, "FADD": 1, "ATP": 1}]:
        start = dict.fromkeys(cell_fate.components, 0) | start
        del start["FADD"]
        states = list(theirs.fixedpoints(reachable_from=start))
        assert 0 < len(states) < 27
        ours = cc.classify(cell_fate, ["CASP3", "NFkB"], start=start)
        assert ours.to_csv() == cc.classify(cell_fate, ["CASP3", "NFkB"], on=states).to_csv()


def test_free_inputs_are_never_listed():
    inputs = [f"in{k}" for k in range(72)]
    model = cc.load({"any": " | ".join(inputs), "memory": "memory | any"})
    start = {"*": "*", "memory": 0, "any": 0}
    assert model.count_steady_states() == 2**72 + 1
    assert model.count_steady_states(start=start) == 2**72
    assert ("any",) in [c.components for c in cc.classify(model, "memory", start=start)]
    assert not cc.check(model, "memory", "any")
    with pytest.raises(cc.ClassifierError, match="more than 100,000 attractors"):
        model.attractors(start=start)
    assert len(model.attractors(start=start, where=dict.fromkeys(inputs[2:], 0))) == 4


@pytest.fixture
def saved():
    builder = NetworkBuilder()
    for name in SWITCH:
        builder.declare(name, 1)
    for name, rule in SWITCH.items():
        builder.set_rule(name, [builder.parse(rule)])
    network = builder.build()
    network.saved_states = {
        "naive": ({1: 0b01, 2: 0b01},),
        "type A": ({1: 0b10},),
        "either": ({0: 0b10}, {2: 0b10}),
        "out": ({0: 0b01},),
    }
    return cc.Model(network)


def test_saved_states_are_conditions(saved):
    assert saved.saved_states["naive"] == {"A": 0, "B": 0}
    assert saved.saved_states["either"] == [{"signal": 1}, {"B": 1}]
    assert pickle.loads(pickle.dumps(saved)).saved_states == saved.saved_states
    assert saved.count_steady_states() == 5
    assert list(saved.steady_states(start="naive & signal")["A"]) == [1]
    assert list(saved.steady_states(start={"*": "naive", "B": 1})["B"]) == [1, 1]
    assert saved.count_steady_states(where="type A") == 2
    assert saved.count_steady_states(where=["'type A' & signal", "naive"]) == 2
    # The component wins over the saved state of its name.
    assert list(saved.steady_states(where="out")["out"]) == [1, 1]
    found = cc.classify(saved, ["naive", "type A"], start="naive", exclude=["A", "out"])
    assert found[0].rules == {"naive": "!signal", "type A": "signal"}


def test_a_row_of_a_listing_is_a_start():
    model = cc.load(SWITCH)
    rows = model.steady_states()
    assert model.steady_states(start=rows.iloc[2]).equals(rows.iloc[[2]].reset_index(drop=True))
    assert model.steady_states(start=rows[:2]).equals(rows[:2])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"start": {"signl": 1}}, "start: unknown component 'signl'; did you mean 'signal'"),
        ({"start": {"A": 2}}, "start: 2 is no level of A"),
        ({"start": {"*": 2}}, "start: 2 is no level of signal"),
        ({"start": {"*": "naiv"}}, "is neither; did you mean 'naive'"),
        ({"start": "naiv & A"}, "unknown component or saved state 'naiv'; did you mean 'naive'"),
        ({"start": "naive & A"}, "no state satisfies 'naive & A'"),
        ({"start": []}, "empty list"),
        ({"start": 1}, "expected a partial state"),
        ({"start": "naive", "where": "B"}, r"no steady states reached from \[naive\] where B"),
        ({"start": "naive", "on": [dict.fromkeys(SWITCH, 0)]}, "given states do not use"),
        ({"where": []}, "empty list"),
    ],
)
def test_a_slip_is_named(saved, options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.classify(saved, "out", **options)


def test_saved_states_and_readouts_do_not_mix(saved):
    with pytest.raises(cc.ClassifierError, match="mix saved states with 'B'"):
        cc.classify(saved, ["naive", "B"])


def test_every_question_takes_a_start():
    options = {"start": {"*": 0, "signal": "*"}, "exclude": ["A", "out"]}
    assert not cc.check(SWITCH, "out", "signal")
    assert cc.check(SWITCH, "out", "signal", **options)
    assert cc.plan(SWITCH, "out", **options).components == ("signal",)
    rows = cc.screen(SWITCH, "out", mutants=[{}, {"B": 1}], **options)
    assert list(rows["phenotypes"]) == [(True, False), (False,)]
    with warnings.catch_warnings(record=True, action="always") as caught:
        cc.check(SWITCH, "out", "signal", **options).classifier.forcing()
    assert "the start never reaches" in str(caught[0].message)


@pytest.mark.parametrize(
    ("flags", "count"),
    [
        (["--start", "*=0,ATP=1,cIAP=1,FADD=1,TNF=1"], 3),
        (["--start", "*=0"], 1),
        (["--start", "*=0", "--start", "*=0,ATP=1,cIAP=1,FADD=1,TNF=1"], 4),
        (["--where", "TNF=1,FASL=0,FADD=1", "--on", "attractors"], 3),
        (["--where", "TNF & !FASL & FADD", "--where", "TNF=0,FASL=1,FADD=1"], 6),
    ],
)
def test_on_the_command_line(capsys, flags, count):
    assert main(["states", "example:cell_fate", "--count", *flags]) == 0
    assert capsys.readouterr().out == f"{count}\n"


def test_a_name_of_both_a_saved_state_and_a_component_is_refused(saved):
    with pytest.raises(cc.ClassifierError, match="out is both a component and a saved state"):
        saved.steady_states(start="naive & out")
    assert len(saved.steady_states(start="naive & out >= 1")) == 2
    assert len(saved.steady_states(start=saved.saved_states["out"])) == 3


def test_a_cell_and_a_medium_in_a_list_are_pointed_out(saved):
    with pytest.warns(cc.ClassifierWarning, match="join the two with &"):
        saved.steady_states(start=["naive", "signal"])


def test_a_saved_phenotype_has_no_readouts_to_leave_out(saved):
    assert "readout" not in repr(cc.classify(saved, ["naive", "type A"]))


KINDS = ["steady_states", "attractors", "asynchronous", "synchronous"]
MEMORY = "node Sig { logic = Sig; } node Mem { logic = Mem | Sig; } node Out { logic = Mem; }"


@pytest.mark.parametrize("on", KINDS)
def test_a_start_is_moved_into_the_mutation(tmp_path, on):
    folder_of(tmp_path, {"m.mnet": "X:2 <- X:2\nX:3 <- X:3\nHigh <- High | X:3\nLow <- Low | !X"})
    model = cc.load(tmp_path / "m.mnet")

    def reached(level, mutation):
        start, mutations = {"*": 0, "X": level}, {"X": mutation}
        return model.attractors(on=on, start=start, mutations=mutations).values.tolist()

    assert reached(3, (1, 2)) == [[2, 0, 0]]
    assert reached(0, (1, 2)) == [[1, 0, 0]]
    assert reached(3, (2, 3)) == [[3, 1, 0]]
    constant = cc.load({"K": "K", "M": "M | K"}).attractors(
        on=on, start={"K": 1, "M": 0}, mutations={"K": "false"}
    )
    assert constant.values.tolist() == [[0, 0]]


@pytest.mark.filterwarnings("ignore:the phenotype is constant")
def test_a_gene_that_the_file_fixes_is_fixed_from_the_start(tmp_path):
    memory = transition("M", [(1, apply("or", "M", "K"))])
    folder_of(tmp_path, {"m.sbml": sbml(species("K", maxLevel=0) + species("M"), memory)})
    for model in (cc.load(tmp_path / "m.sbml"), cc.load([tmp_path / "m.sbml"] * 2)):
        assert cc.check(model, "M", [], on="attractors", start={"M": 0})


def test_a_start_that_contradicts_a_knock_out_by_rates_is_refused(tmp_path):
    bnd = "node L { rate_up = 0; rate_down = M ? 1 : 0; } node M { logic = M | L; }"
    path = folder_of(tmp_path, {"m.bnd": bnd, "m.cfg": "L.istate = 0; M.istate = 0;"}) / "m.bnd"
    with pytest.warns(cc.ClassifierWarning, match="knock-outs"):
        model = cc.load(path)
    assert list(model.steady_states(start={"M": 0}).M) == [0]
    for start in ({"L": 1, "M": 0}, "L & !M"):
        with pytest.raises(cc.ClassifierError, match=r"sets L to 1.*constants='free'"):
            model.steady_states(start=start)
        assert 1 in set(cc.load(path, constants="free").steady_states(start=start).M)
        assert list(cc.load(path, constants="fixed").steady_states(start=start).M) == [0]


def test_attractors_from_a_start_refuse_a_schedule(tmp_path):
    cfg = "Sig.istate = 0; Mem.istate = 0; Sig.schedule = 5: 1;"
    model = cc.load(folder_of(tmp_path, {"m.bnd": MEMORY, "m.cfg": cfg}) / "m.bnd")
    with pytest.raises(cc.ClassifierError, match=r"schedule sets Sig.*Leave out start"):
        model.attractors(start="initial")
    assert len(model.attractors()) == 3


@pytest.mark.parametrize("on", KINDS)
def test_each_model_starts_from_its_own_initial_state(tmp_path, on):
    for name, level in (("a", 0), ("b", 1), ("c", 0)):
        cfg = f"Sig.istate = {level}; Mem.istate = 0;"
        folder_of(tmp_path, {f"{name}.bnd": MEMORY, f"{name}.cfg": cfg})
    models, options = cc.load(tmp_path), {"on": on, "include": ["Sig"]}

    assert not cc.classify(models, "Out", **options)
    found = cc.classify(models, "Out", start="initial", **options)
    assert [one.rule for one in pickle.loads(pickle.dumps(found))] == ["Sig"]
    assert cc.check(models, "Out & !Sig", ["Sig"], on=on, start={"*": "initial", "Mem": 1})
    with warnings.catch_warnings(action="ignore"):
        budget = cc.classify(models, "Out", on=on, include=[], start="initial", max_errors=1)
        assert budget[0].wrong_models() == ["b"]


def test_a_model_without_the_saved_state_is_named(tmp_path):
    folder_of(tmp_path, {"a.bnd": MEMORY, "a.cfg": "Sig.istate = 1;", "b.bnd": MEMORY})
    with pytest.raises(cc.ClassifierError, match=r"the model b: .*'initial'"):
        cc.classify(tmp_path, "Out", on="attractors", include=["Sig"], start="initial")
