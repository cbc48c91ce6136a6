import pytest
from colomoto.minibn import MultiValuedNetwork

import colomoto_classifier as cc

SWITCH = {"Z": "Z", "M": "Z", "A": "!Z"}
RING = {"Z": "Z", "B": "Z & !A", "A": "B"}


@pytest.mark.parametrize(
    ("model", "own_order"),
    [(SWITCH, ["110", "001"]), (RING, ["1--", "000"]), (RING, ["100", "110", "111", "101"])],
)
def test_attractors_in_the_models_order_are_refused(model, own_order):
    with pytest.raises(cc.ClassifierError, match="only in its own order"):
        cc.classify(model, on=own_order)
    assert cc.classify(model, on=[string[::-1] for string in own_order]).complete


def test_states_that_are_no_attractors_in_either_order():
    assert cc.classify(SWITCH, on=["000", "101", "110"]).complete


def test_levels_in_the_models_order():
    model = MultiValuedNetwork("Z <- Z\nA <- A\nM:1 <- Z & !A\nM:2 <- Z & A")
    names = cc.load(model).components
    states = [{"Z": 1, "A": 0, "M": 1}, {"Z": 0, "A": 1, "M": 0}]
    assert list(names) != sorted(names)
    with pytest.raises(cc.ClassifierError, match="only in its own order"):
        cc.classify(model, on=["".join(str(state[name]) for name in names) for state in states])
