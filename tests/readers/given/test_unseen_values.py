import pandas as pd
import pytest

import colomoto_classifier as cc

TRAINING = pd.DataFrame(
    {"colour": ["red", "red", "blue", "blue"], "legs": [2, 4, 2, 4], "type": list("abbb")}
)


def test_samples_kept_aside_may_show_new_values():
    (classifier,) = cc.classify_table(TRAINING, "type")
    aside = pd.DataFrame({"colour": ["red", "green", "blue"], "legs": [2, 4, 6]})
    with pytest.warns(cc.ClassifierWarning, match="colour = 'green', legs = 6"):
        assert classifier.predict(aside).tolist() == ["a", *[cc.NoPrediction.UNOBSERVED] * 2]
    with pytest.warns(cc.ClassifierWarning, match="never occur"):
        assert classifier.predict(aside, max_wrong=1).tolist() == ["a", "b", "b"]


@pytest.mark.parametrize("legs", [[2, 4, "many"], [2, 4, 2.5], [20, 40, 2]])
def test_other_kinds_of_value_are_refused(legs):
    (classifier,) = cc.classify_table(TRAINING, "type")
    with pytest.raises(cc.ClassifierError, match="no level of legs"):
        classifier.predict(pd.DataFrame({"colour": "red", "legs": legs}))
