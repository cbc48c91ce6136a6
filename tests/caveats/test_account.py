"""What every answer says that it rests on."""

import json
import re
import warnings

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests import spelt_out
from tests.brute_force import RandomNetwork, as_a_whole

# It rests without the signal, and oscillates with it unless it is blocked.
CLOCK = {
    "signal": "signal",
    "block": "block",
    "A": "signal & !block & !A",
    "out": "block",
    "never": "A",
}
TYPES = {"x": "x", "y": "y", "one": "x & !y", "two": "y & !x", "marker": "one"}
NAMED = {"first": "one", "second": "two"}


def quietly(ask, *arguments, **options):
    with warnings.catch_warnings(action="ignore"):
        return ask(*arguments, **options)


@pytest.mark.parametrize("on", ["steady_states", "attractors", "asynchronous"])
def test_the_phenotypes_and_the_ignored_are_those_of_brute_force(on):
    warned = 0
    for seed in range(15):
        network = RandomNetwork(seed, input_share=0.4)
        a, b, *_ = network.names
        attractors = network.attractors(on)
        is_kept = as_a_whole(lambda state: state[0] != state[1])
        kept = [state for one in attractors for state in one if is_kept(state) is True]
        if not kept:
            continue
        found = quietly(cc.classify, network.model(), {"a": a, "b": b}, on=on, others="ignore")
        facts = json.loads("".join(found.report("json", count=True).output))["observed"]
        assert set(facts["phenotypes"]) == set(map(as_a_whole(lambda s: "ba"[s[0]]), kept))
        ignoring = sum(any(state[0] == state[1] for state in one) for one in attractors)
        assert facts["ignored"] == {"count": ignoring, "of": len(attractors)}

        positions = [network.names.index(name) for name in found[-1]]
        ignored = [state for one in attractors for state in one if is_kept(state) is not True]
        for state in kept[:3]:
            with warnings.catch_warnings(record=True, action="always") as caught:
                found[-1].predict(network.as_dict(state))
            is_alike = any(all(state[p] == other[p] for p in positions) for other in ignored)
            assert bool(caught) == is_alike
            warned += is_alike
    assert warned


def test_ignored_states_are_counted_in_every_view(capsys, tmp_path):
    options = {"others": "ignore", "include": ["marker"]}
    found = cc.classify(TYPES, NAMED, **options)
    verdict, steps = cc.check(TYPES, NAMED, "marker", **options), cc.plan(TYPES, NAMED, **options)
    for text in [
        repr(found),
        found._repr_html_(),
        found[0]._repr_html_(),
        repr(verdict),
        repr(steps),
    ]:
        assert "Ignored: 2 of the 4 steady states" in text
    assert "2 of the 4" in cc.screen(TYPES, NAMED, mutants={}, **options)["note"][0]
    assert found[0].predict({"marker": 1}) == "first"
    for rule in (found[0], steps):
        with pytest.warns(cc.ClassifierWarning, match=r"left out show the same.*\[second\]"):
            assert rule.predict({"marker": 0}) == "second"

    (path := tmp_path / "types.bnet").write_text("".join(f"{n}, {r}\n" for n, r in TYPES.items()))
    flags = [
        str(path),
        "--named=first=one",
        "--named=second=two",
        "--others=ignore",
        "--format=json",
    ]
    for command in (["find"], ["check", "--components=marker"], ["plan"]):
        main([*command, *flags])
        observed = json.loads(capsys.readouterr().out)["observed"]
        assert (observed["phenotypes"], observed["ignored"]) == (list(NAMED), {"count": 2, "of": 4})


def test_given_states_without_a_label_are_counted_too():
    states = cc.load(TYPES).steady_states().assign(kind=[None, "second", "first", None])
    found = cc.classify(TYPES, "kind", on=states, others="ignore", include="marker")
    assert "Ignored: 2 of the 4 given states, as they have no label" in repr(found)
    with pytest.warns(cc.ClassifierWarning, match="left out show the same"):
        assert list(found[0].predict([{"marker": 0}, {"marker": 1}])) == ["second", "first"]


def test_a_constant_readout_is_pointed_out():
    with pytest.warns(cc.ClassifierWarning, match="never is 0 in every observed state"):
        text = repr(spelt_out.classify(CLOCK, ["out", "never"]))
    assert "2 phenotypes occur: [out=1, never=0], [out=0, never=0]." in text
    assert "never is 0" in text
    assert "Warning" not in repr(spelt_out.classify(CLOCK, ["out", "never"], on="attractors"))


def test_a_lone_phenotype_is_named():
    with pytest.warns(cc.ClassifierWarning, match=r"all have the phenotype \[never=0\]"):
        assert "[never=0]" in repr(spelt_out.classify(CLOCK, ["never"]))


def test_a_row_of_a_screen_says_that_cycles_were_not_observed():
    mutants = [{"signal": 1}, {"signal": 0}]
    hidden, plain = spelt_out.screen(CLOCK, "out", mutants=mutants)["note"]
    assert "cyclic attractors" in hidden
    assert "out always holds" in hidden
    assert plain == ""
    assert not any(spelt_out.screen(CLOCK, "out", mutants=mutants, on="attractors")["note"])


def test_cycles_out_of_reach_are_not_mentioned():
    assert "cyclic" in repr(spelt_out.classify(CLOCK, "out", start={"block": "*"}))
    text = repr(spelt_out.classify(CLOCK, "out", start={"signal": 0}))
    assert "cyclic" not in text
    assert "reach from [signal=0]" in text
    assert "smallest trap space" in text


@pytest.mark.parametrize(("initial", "is_said"), [("A.istate = 0;", True), ("", False)])
def test_an_unused_maboss_start_is_pointed_out(tmp_path, initial, is_said):
    (tmp_path / "m.bnd").write_text("Node A { logic = A | S; } Node B { logic = A; } Node S {}")
    (tmp_path / "m.cfg").write_text(initial)
    model = quietly(cc.load, tmp_path / "m.bnd")
    assert ("start='initial'" in repr(cc.classify(model, "B"))) == is_said
    assert "start='initial'" not in repr(cc.classify(model, "B", start={"S": 0, "A": "*"}))


def test_readouts_and_inputs_among_the_first_sets_are_pointed_out(capsys):
    model = cc.example("cell_fate")
    assert "a readout itself (Apoptosis)" in repr(spelt_out.classify(model, "Apoptosis"))
    assert "an input, which an experiment sets (x, y)" in repr(spelt_out.classify(TYPES, "one"))
    assert "exclude" not in repr(spelt_out.classify(TYPES, "one", exclude=["one", "x", "y"]))
    line = [
        "find",
        "example:cell_fate",
        "-p",
        "Apoptosis",
        "--format",
        "csv",
        "--no-rule",
        "--no-polynomial",
    ]
    for flag, names in [("--exclude-readouts", ["Apoptosis"]), ("--exclude-inputs", model.inputs)]:
        main([*line, flag])
        wanted = cc.classify(model, "Apoptosis", exclude=names).to_csv(rule=False, polynomial=False)
        assert capsys.readouterr().out == wanted


def test_forcing_warns_of_a_clamped_readout():
    with pytest.warns(cc.ClassifierWarning, match=r"holds a readout itself \(one\)"):
        cc.check(TYPES, "one", "one").classifier.forcing()
    assert cc.check(TYPES, "one", ["x", "y"]).classifier.forcing()["forces"].all()


def test_fallbacks_can_be_had():
    found = cc.classify(TYPES, "one", tolerate=1)
    assert "found[0].without(name).rules" in repr(found)
    assert found[0].rule == "one"
    assert found[0].without("one").rule == "marker"
    with pytest.raises(cc.ClassifierError, match="not enough"):
        found[0].without("one", ["marker"])
    with pytest.raises(cc.ClassifierError, match="no member x"):
        found[0].without("x")


def test_ranges_are_advised_only_where_the_phenotype_has_phases():
    ring = {"go": "go", "A": "go & !B", "B": "A"}
    assert "readings='range'" in repr(cc.classify(ring, "A", on="asynchronous", include="go"))
    assert cc.classify(ring, "A", on="asynchronous", include="go", readings="range")
    assert "range" not in repr(cc.classify(ring, "A", include=[]))
    assert "range" not in repr(cc.classify(ring, "go", on="asynchronous", include=[]))


def test_python_names_keywords_and_the_command_names_flags(tmp_path, capsys):
    (path := tmp_path / "m.bnet").write_text("A, go & !A\nout, go | stop")
    assert "on='attractors'" in (text := repr(cc.classify(path, "out", on="steady_states")))
    assert "--" not in text
    main(["find", str(path), "-p", "out", "--on", "steady_states", "--format", "json"])
    printed, said = capsys.readouterr()
    assert "--on attractors" in said
    assert "on='" not in said
    cycles = {"kind": "cycles_left_out", "values": {"is_certain": True, "of_ensemble": False}}
    assert cycles in json.loads(printed)["observed"]["facts"]


def test_a_headline_is_one_short_line(cell_fate):
    mutants = [{name: 0, "TNF": 1} for name in cell_fate.components]
    long = " | ".join(["(CASP3 &\n !NFkB)"] * 80)
    found = quietly(cc.classify, cell_fate, long, mutations=mutants, max_size=4)
    first, second, *_ = repr(found).splitlines()
    assert len(first) <= 120
    assert first.endswith(f"for a condition on the steady states of {len(mutants)} mutants")
    assert re.fullmatch(r"In full: .{100,650}, up to size 4\.", second)
    steps = cc.plan(cell_fate, long)
    assert len(repr(steps).splitlines()[0]) <= 120


def test_a_rule_on_ranges_names_only_readings_that_occur():
    tested = 0
    for seed in range(25):
        network = RandomNetwork(seed, multi_valued=True)
        found = quietly(cc.classify, network.model(), on="attractors", readings="range")
        for classifier in found[:3]:
            table = classifier.table().astype(str)
            for name, reading in re.findall(
                r"(\w) [=!]= {?([\w,]+)", " ".join(classifier.rules.values())
            ):
                assert set(table[name] == reading.replace(",", "|")) == {True, False}
                tested += 1
    assert tested > 50


def test_a_classifier_goes_wherever_a_panel_does(cell_fate):
    panel = cc.classify(cell_fate, "CASP3")[-1]
    assert cc.check(cell_fate, "CASP3", panel)
    assert list(cc.classify(cell_fate, "CASP3", include=panel)) == [panel]
    assert cc.screen(cell_fate, "CASP3", mutants={}, panel=panel)["panel_works"][0]
    assert cc.check_table(cell_fate.steady_states(), "CASP3", panel)
    assert list(pd.Series([panel])) == [panel]


def test_a_classifier_shows_its_rules_as_text():
    (found,) = cc.classify({"<b>": "`<b>`", "out": "!`<b>`"}, "out", exclude="out")
    html = found._repr_html_()
    assert "<code>!&quot;&lt;b&gt;&quot;</code>" in html
    assert "<b>" not in html


def test_latex_can_show_rules(capsys):
    found = cc.classify({"A_1": "A_1", "B": "B", "out": "A_1 & !B"}, "out", exclude="out")
    assert r"A\_1, B & \texttt{A\_1 \& !B} \\" in found.to_latex(polynomial=False, rule=True)
    assert r"Components & Expression & Rule \\" in found.to_latex(rule=True)
    assert "Rule" not in found.to_latex()
    main(
        [
            "find",
            "example:cell_fate",
            "-p",
            "CASP3",
            "--format",
            "latex",
            "--no-polynomial",
            "--rule",
        ]
    )
    assert r"CASP3 & \texttt{CASP3}" in capsys.readouterr().out


def test_an_overview_of_a_model(cell_fate, capsys):
    assert cell_fate.outputs == ("Apoptosis", "NonACD", "Survival")
    assert "Apoptosis, NonACD, Survival" in cell_fate._repr_html_()
    assert "<b>" not in cc.load({"<b>": "1"})._repr_html_()
    main(["overview", "example:cell_fate"])
    lines = capsys.readouterr().out.splitlines()
    assert f"inputs (3): {', '.join(cell_fate.inputs)}" in lines
    assert "saved mutants: none" in lines
    main(["overview", "example:cell_fate", "--format", "json"])
    assert json.loads(capsys.readouterr().out)["components"] == cell_fate.components


def test_a_bound_that_leaves_no_set_is_pointed_out():
    assert "raise max_size" in repr(cc.classify(TYPES, "one", include=["x", "y"], max_size=1))
    assert "raise max_size" not in repr(cc.classify(TYPES, "one", include=["x"], max_size=1))


def test_the_command_takes_the_outputs_and_inputs_by_a_word(capsys):
    model = cc.example("cell_fate")
    asked = "find example:cell_fate --readouts outputs --known inputs --format csv"

    main(asked.split())

    assert capsys.readouterr().out == cc.classify(model, model.outputs, known=model.inputs).to_csv()
