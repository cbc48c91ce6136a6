"""Questions on steady states in which every component is measurable, unless a test says more."""

from functools import partial

import colomoto_classifier as cc


def _ask(function, model, *arguments, **options):
    model = cc.load(model)
    spelt_out = {"on": "steady_states", "include": list(model.components)}
    return function(model, *arguments, **spelt_out | options)


classify, check, plan, screen = (
    partial(_ask, function) for function in (cc.classify, cc.check, cc.plan, cc.screen)
)
