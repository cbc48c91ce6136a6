from dataclasses import replace

import pytest

import colomoto_classifier as cc


@pytest.fixture
def partial(cell_fate):
    """What a search leaves that was stopped after the sets of two components."""
    answer = cc.classify(cell_fate, "NFkB", max_size=2)._answer
    return cc.Classifiers(replace(answer, complete_up_to=2, stopped_because="time ran out"))
