"""The approach of Klarner et al. (2021): list the steady states, then compare all pairs in ASP."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path

import clingo
import mpbn

_PROGRAM = """
{ marker(C) } :- measurable(C).
pair(S, T) :- phenotype(S, P), phenotype(T, Q), P < Q.
separated(S, T) :- pair(S, T), level(S, C, V), level(T, C, 1 - V), marker(C).
:- pair(S, T), not separated(S, T).
#show marker/1.
"""
_SUBSET_MINIMAL = ["0", "--enum-mode=domRec", "--heuristic=Domain", "--dom-mod=5,16"]


def steady_states(path: Path) -> list[dict[str, int]]:
    return list(mpbn.load(str(path)).fixedpoints())


def minimal_sets(
    path: Path, phenotype_of: Callable[[Mapping[str, int]], int], exclude: Collection[str]
) -> set[frozenset[str]]:
    states = steady_states(path)
    names = [name for name in states[0] if name not in exclude]
    facts = [f"measurable(0..{len(names) - 1})."]
    for number, state in enumerate(states):
        facts.append(f"phenotype({number}, {phenotype_of(state)}).")
        facts += [f"level({number}, {index}, {state[name]})." for index, name in enumerate(names)]
    control = clingo.Control(_SUBSET_MINIMAL)
    control.add("base", [], "\n".join([_PROGRAM, *facts]))
    control.ground([("base", [])])
    with control.solve(yield_=True) as answers:
        return {
            frozenset(names[atom.arguments[0].number] for atom in answer.symbols(shown=True))
            for answer in answers
        }
