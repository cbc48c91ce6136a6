import zipfile

import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.questions.mutations import read_mutants
from colomoto_classifier.readers import files
from colomoto_classifier.readers.formats.zginml import read_zginml
from tests.readers.documents import SWITCH, SWITCH_RULES, ginml, switch_archive, zipped
from tests.readers.semantics import assert_rules, saved_states


@pytest.mark.parametrize("entry", ["GINsim-data/regulatoryGraph.ginml", "ginml"])
def test_new_and_old_archives(entry):
    assert_rules(read_zginml(zipped({entry: SWITCH})), **SWITCH_RULES)


def test_saved_mutants_are_kept_but_not_applied():
    network = read_zginml(switch_archive())
    assert network.saved_mutants == {
        "Gene KO": Mutant({"Gene": (0, 0)}),
        "Gene [1,2], Out [Dose@0]": Mutant({"Gene": (1, 2)}, {("Out", "Dose"): 0}),
    }
    assert_rules(network, **SWITCH_RULES)


def test_changes_to_one_component_apply_in_turn():
    changes = '<change target="Gene" min="0" max="0"/><change target="Gene" min="1" max="2"/>'
    archive = switch_archive(f'<mutantList><mutant name="m">{changes}</mutant></mutantList>')
    assert read_zginml(archive).saved_mutants == {"m": Mutant({"Gene": (1, 1)})}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ('target="Gene" min="2" max="2" condition="Dose"', "it has a condition"),
        ('target="Gone" min="0" max="0"', "Gone is no component"),
        ('target="Out" min="2" max="2"', "no such level of Out"),
        ('target="Out" min="-1" max="-1"', "line 1: .* not '-1'"),
        ('target="Out"', "line 1: <change> has no min"),
    ],
)
def test_mutant_that_cannot_be_applied_is_left_out(change, cause):
    good = '<mutant name="good"><change target="Out" min="0" max="0"/></mutant>'
    mutants = f'<mutantList><mutant name="m"><change {change}/></mutant>{good}</mutantList>'
    with pytest.warns(ClassifierWarning, match=f"'m' .{cause}"):
        assert list(read_zginml(switch_archive(mutants)).saved_mutants) == ["good"]


def test_damaged_list_of_mutants_does_not_block_the_model():
    with pytest.warns(ClassifierWarning, match="not its saved mutants: .*malformed"):
        assert_rules(read_zginml(switch_archive("<mutantList><mutant")), **SWITCH_RULES)


def test_mutant_answers_to_the_name_that_ginsim_shows():
    changes = '<change target="Dose" min="1" max="1"/><change target="Out" min="0" max="0"/>'
    network = read_zginml(switch_archive(f'<list><mutant name="m">{changes}</mutant></list>'))
    assert list(network.saved_mutants) == ["m"]
    assert read_mutants(network, ["Dose E1, Out KO", "Out KO"]) == {
        "Dose E1, Out KO": Mutant({"Dose": (1, 1), "Out": (0, 0)}),
        "Out KO": Mutant({"Out": (0, 0)}),
    }


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (switch_archive()[:-30], "truncated or damaged"),
        (switch_archive()[:100] + bytes(20) + switch_archive()[120:], "cannot be unpacked"),
        (zipped({"notes.txt": "x"}), "not a GINsim model"),
        (zipped({"ginml": SWITCH[:-9]}), "ginml: line .* malformed"),
        (zipped({"ginml": SWITCH}, zipfile.ZIP_BZIP2), "compression method"),
    ],
    ids=["truncated", "damaged", "other archive", "malformed", "bzip2"],
)
def test_errors(data, message):
    with pytest.raises(ClassifierError, match=message):
        read_zginml(data)


def test_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_MEGABYTES", 1)
    with pytest.raises(ClassifierError, match="ginml: it is larger than the limit"):
        read_zginml(zipped({"ginml": SWITCH + " " * 1_000_000}))


def test_saved_states():
    assert saved_states(read_zginml(switch_archive())) == {
        "on": [
            {"Dose": [1, 2], "Gene": [2], "Out": [1]},
            {"Dose": [1, 2], "Gene": [0, 1]},
        ],
        "Bcell+Cebpa": [{"Out": [0]}],
        "any": [{}],
        "no dose": [{"Dose": [0]}],
    }


def test_saved_states_of_an_old_archive_with_renamed_ids():
    states = '<initialStates><initialState name="s" value="4E-BP;1"/></initialStates>'
    data = zipped({"ginml": ginml('<node id="4E-BP"/>'), "initialState": states})
    assert saved_states(read_zginml(data)) == {"s": [{"_4E_BP": [1]}]}


def test_damaged_saved_states():
    with pytest.warns(ClassifierWarning, match="not its saved states: line 1"):
        network = read_zginml(switch_archive(states="<initialStates>"))
    assert network.saved_mutants
    assert not network.saved_states
