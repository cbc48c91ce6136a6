"""What `help()` says of the options that several public functions share."""

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import TypeVar

Function = TypeVar("Function", bound=Callable[..., object])

_SHARED = {
    "model": "A `Model`, an `Ensemble`, or anything that `load` takes.",
    "phenotypes": "An expression or a partial state (it holds, or not), a list of readouts (each "
    "combination of their levels), a dict of named expressions, a list of saved states, or a "
    "column of labels in given states. With None, each attractor is a phenotype of its own. "
    '"model" asks which model of an ensemble is true, and "mutant" which of the `mutations`.',
    "on": 'The observed states: "attractors" (minimal trap spaces, so steady states and '
    'oscillations), "steady_states", "asynchronous", "synchronous", or states that another tool '
    "has computed.",
    "readings": '"snapshot": an observation is one state. "range": it is a whole attractor, in '
    "which a component reads off, on or oscillating, or its set of levels.",
    "others": '"ignore" leaves out the states that match none of the named phenotypes, or several.',
    "where": "An expression, a partial state, or a list of those (any of them). Only the states "
    "that satisfy it are observed.",
    "start": "Observe only the attractors that cells reach from here: a partial state, an "
    "expression, the name of a saved state, or a list of those. What it leaves out can be at any "
    'level, unless the key "*" gives a level or a saved state for it, as in {"*": 0, "TNF": 1}.',
    "mutations": 'A dict such as {"CASP8": 0}, the name of a saved mutant, or a list of those, '
    "which are then observed together. A dict of those names them.",
    "include": "Only these can be measured. By default all components can, but for the readouts "
    "that are outputs. An entry is a name, which reads its level; an expression, which reads 1 "
    "where it holds; or a list of those, which reads how many hold. A dict names its entries.",
    "known": "Components whose levels you know without measuring, such as `model.inputs`. Rules "
    "read them, but they are no members of a set, and cost nothing.",
    "positive": "Phenotypes that must read above 0 on some member, so that failed stains are not "
    "taken for them; True for all.",
    "allow_confused": "Excuse the pairs of phenotypes that nothing measurable tells apart. All "
    "other pairs must still be told apart.",
    "exclude": "These cannot be measured.",
    "max_size": "Find only the sets of up to this many components.",
    "max_errors": "How many models of an ensemble, or else mutants of a list, may be left out so "
    "that one rule holds in all the others; below 1, what share of them.",
    "one_to_one": "Each phenotype must also show a single pattern.",
    "tolerate": "A set must still decide when any this many readings are missing.",
    "method": '"sat", or "groebner" for the algorithm of Schwieger et al. (2020).',
    "timeout": "In seconds. Past it, the result is partial and says so.",
    "memory_limit": "In gigabytes; by default half of the machine's. It acts like `timeout`.",
    "progress": "Whether long work shows a bar; by default only in a terminal or notebook.",
    "new_rows": "Labelled samples, as a frame, an AnnData object or a file.",
    "label": "Their labels: a column, a Series or array, or None for the row names. By default "
    "they are where the first table had its own.",
    "text": "A name, a mutant or an expression.",
    "limit": "Give only the first so many rows.",
    "polynomial": "Whether to give each set's polynomial, which can take long.",
    "rule": "Whether to give each set's rule, which can take long.",
}
_HEADING = "Parameters\n----------\n"


def with_shared_parameters(function: Function) -> Function:
    """Complete the docstring's Parameters, in the signature's order, from the shared options."""
    text = inspect.getdoc(function) or ""
    start, *sections = re.split(r"\n\n(?=\w+\n-+\n)", text)
    written = sections.pop(0) if sections and sections[0].startswith(_HEADING) else ""
    own = dict(re.findall(r"^(\w+)\n((?: .*\n?)+)", written, re.MULTILINE))
    entries = [
        f"{name}\n{own.get(name, '').rstrip() or _wrapped(_SHARED[name])}"
        for name in inspect.signature(function).parameters
        if name in own or name in _SHARED
    ]
    function.__doc__ = "\n\n".join([start, _HEADING + "\n".join(entries), *sections])
    return function


def _wrapped(text: str) -> str:
    return textwrap.indent(textwrap.fill(text, 84), "    ")
