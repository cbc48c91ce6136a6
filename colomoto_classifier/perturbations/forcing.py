"""Which patterns of a classifier force their phenotype, as a frame and as strategies."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from colomoto_classifier.attractors import given
from colomoto_classifier.attractors.phenotypes import Phenotype, unused
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.trap_spaces import kind as trap_spaces
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.tasks import list_patterns
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.components import Components, Levels, suggestion
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.messages import listing, option
from colomoto_classifier.perturbations.clamping import Escape, escapes, settable
from colomoto_classifier.questions.mutations import WILD_TYPE
from colomoto_classifier.readers.given.values import show_levels
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd


class Forcing:
    """The verdict on each pattern of some members, in the order of their table."""

    def __init__(self, decoder: Decoder, positions: tuple[int, ...]) -> None:
        self._request = request = _request_of(decoder)
        self._positions = positions
        if assays := [request.components.names[p] for p in positions if p >= request.own_count]:
            raise ClassifierError(f"only components can be clamped, not the assay {assays[0]!r}")
        if decoder.observed.confused:
            raise ClassifierError(
                "forcing needs one phenotype for each pattern, and some are confused"
            )
        patterns = decoder.ask(list_patterns, positions)
        if patterns is None:
            raise ClassifierError(f"these {len(positions)} components show too many patterns")
        self._phenotypes = [decoder.observed.phenotypes.name(code) for _, code in patterns]
        self._clamps = [_clamp(request.components, positions, levels) for levels, _ in patterns]
        asked = [(c, p[1]) for c, p in zip(self._clamps, patterns, strict=True) if c is not None]
        (found,) = run(decoder.limits, escapes, request, positions, asked)
        self._escapes = {clamp: escape for (clamp, _), escape in zip(asked, found, strict=True)}
        if skipped := len(patterns) - len(asked):
            warn(
                f"{skipped:,} of the {len(patterns):,} patterns cannot be clamped, as a member "
                "oscillates in them: they force nothing, and have no escape"
            )
        _warn_of_unused_conditions(request)

    def added_to(self, table: "pd.DataFrame") -> "pd.DataFrame":
        import pandas as pd

        if readouts := sorted({*self._request.readouts()}.intersection(self._positions)):
            names = listing([self._request.components.display_names[p] for p in readouts])
            warn(
                f"the clamp holds a readout itself ({names}), which forces the phenotype by "
                "definition and says nothing of the model: choose a set without it"
            )
        found = [None if clamp is None else self._escapes[clamp] for clamp in self._clamps]
        forces = [clamp is not None and self._escapes[clamp] is None for clamp in self._clamps]
        columns = {
            "forces": pd.Series(forces, dtype=bool),
            "escapes_to": pd.Series([e and e.phenotype for e in found], dtype=object),
            "escape": pd.Series([e and self._attractor(e) for e in found], dtype=object),
        }
        if len(self._request.mutants) > 1:
            columns["escape_mutant"] = pd.Series([e and e.mutant for e in found], dtype=object)
        for name, column in columns.items():
            table[unused(name, list(table.columns))] = column
        return table

    def strategies(self, phenotype: Phenotype | None) -> Any:
        try:
            import algorecell_types as types
        except ImportError:
            raise ClassifierError(
                "the export needs algorecell_types: pip install algorecell_types"
            ) from None

        request, target = self._request, self._target(phenotype)
        names = [request.components.names[position] for position in self._positions]
        strategies = types.ReprogrammingStrategies()
        is_conditional = request.where != TRUE or list(request.mutants) != [WILD_TYPE]
        for clamp, shown in zip(self._clamps, self._phenotypes, strict=True):
            if clamp is not None and shown == target and self._escapes[clamp] is None:
                change = types.PermanentPerturbation(dict(zip(names, clamp, strict=True)))
                if is_conditional:
                    # Graphviz would read what follows a colon as a port.
                    condition = request.description.replace(":", " ")
                    strategies.add(types.FromCondition(condition, change), phenotype=target)
                else:
                    strategies.add(types.FromAny(change), phenotype=target)
        return strategies

    def _target(self, phenotype: Phenotype | None) -> Phenotype:
        """All strategies of one object lead to one target."""
        known = list(dict.fromkeys([*self._request.phenotypes.names.values(), *self._phenotypes]))
        if phenotype is None and self._request.phenotypes.holds_or_not():
            return True
        if phenotype is not None and phenotype in known:
            return phenotype
        problem = "name the phenotype" if phenotype is None else f"{phenotype!r} is no phenotype"
        advice = suggestion(phenotype, list(map(str, known))) if phenotype is not None else ""
        raise ClassifierError(
            f"{problem} to force{advice or f'; choose from {listing(list(map(repr, known)))}'}"
        )

    def _attractor(self, escape: Escape) -> dict[str, int | str | tuple[int, ...]]:
        components = self._request.network.components
        return {
            c.name: show_levels(c, k) for c, k in zip(components, escape.attractor, strict=True)
        }


def _request_of(decoder: Decoder) -> Request:
    observed = decoder.observed
    if observed.request and observed.request.is_ensemble:
        raise ClassifierError("forcing clamps one model: check the panel on one, such as models[0]")
    if observed.max_errors and observed.request:
        raise ClassifierError(
            f"forcing cannot be combined with {option('max_errors')}: leave those mutants out"
        )
    if not observed.network:
        raise ClassifierError(
            "forcing needs a model's rules to clamp, and a table or an ideal has none"
        )
    request = observed.request
    if request is None:
        # Release 0.1.0 stored no request. Only a description without conditions tells all of it.
        if observed.description not in [kind.noun for kind in (*KINDS.values(), given.KIND)]:
            raise ClassifierError(
                "this result was stored without its mutants and conditions: ask the question again"
            )
        on, mutants = trap_spaces.KIND.name, {WILD_TYPE: Mutant()}
        return Request(observed.network, observed.phenotypes, on, TRUE, mutants, "")
    if request.is_by_attractor:
        raise ClassifierError(
            "a clamp gives new attractors, so forcing needs phenotypes that can be read from a "
            "state: give readouts or expressions"
        )
    return request


def _clamp(components: Components, positions: Sequence[int], pattern: Levels) -> Levels | None:
    """Return the model's levels that a pattern stands for, unless a member reads several."""
    read = [
        components[position].ranges[level] if components[position].ranges else 1 << level
        for position, level in zip(positions, pattern, strict=True)
    ]
    if any(levels.bit_count() > 1 for levels in read):
        return None
    return tuple(levels.bit_length() - 1 for levels in read)


def _warn_of_unused_conditions(request: Request) -> None:
    if request.start != TRUE:
        warn(
            "a pattern forces its phenotype only if it does so from every state, so an escape may "
            "be one that the start never reaches"
        )
    read = set(request.read_by([request.where]))
    if others := [request.components.display_names[p] for p in sorted(read - settable(request))]:
        warn(
            "under a clamp only inputs can be chosen, so what where or "
            f"{option('others', 'ignore')} asks of {listing(others)} rules out no escape"
        )
