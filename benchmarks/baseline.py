"""The approach of Klarner et al. (2021): list the steady states, then compare all pairs in ASP."""

from collections.abc import Collection, Sequence
from pathlib import Path

import clingo
import mpbn

_PROGRAM = """
{ marker(C) } :- measurable(C).
separated(S, T) :- compared(S, T), level(S, C, V), level(T, C, 1 - V), marker(C).
:- compared(S, T), phenotype(S, P), phenotype(T, Q), P != Q, not separated(S, T).
#show marker/1.
"""
# Their paper works out, for every ordered pair of states, whether the markers separate it.
AS_DESCRIBED = "compared(S, T) :- phenotype(S, _), phenotype(T, _)."
# Each pair of different phenotypes, once, is enough.
LEAN = "compared(S, T) :- phenotype(S, P), phenotype(T, Q), P < Q."
_SUBSET_MINIMAL = ["0", "--enum-mode=domRec", "--heuristic=Domain", "--dom-mod=5,16"]


def steady_states(path: Path) -> list[dict[str, int]]:
    return list(mpbn.load(str(path)).fixedpoints())


def minimal_sets(
    path: Path, readouts: Sequence[str], exclude: Collection[str], pairs: str
) -> set[frozenset[str]]:
    states = steady_states(path)
    names = [name for name in states[0] if name not in exclude]
    facts = [f"measurable(0..{len(names) - 1})."]
    for number, state in enumerate(states):
        phenotype = sum(state[name] << bit for bit, name in enumerate(readouts))
        facts.append(f"phenotype({number}, {phenotype}).")
        facts += [f"level({number}, {index}, {state[name]})." for index, name in enumerate(names)]
    control = clingo.Control(_SUBSET_MINIMAL)
    control.add("base", [], "\n".join([_PROGRAM, pairs, *facts]))
    control.ground([("base", [])])
    with control.solve(yield_=True) as answers:
        return {
            frozenset(names[atom.arguments[0].number] for atom in answer.symbols(shown=True))
            for answer in answers
        }
