import pytest

import colomoto_classifier as cc

READOUTS = ["Apoptosis", "NonACD", "Survival"]


@pytest.fixture(scope="session")
def cell_fate():
    return cc.example("cell_fate")


@pytest.fixture(scope="session")
def survival(cell_fate):
    """The 84 sets that tell whether NFkB is on."""
    return cc.classify(cell_fate, "NFkB", exclude=READOUTS)
