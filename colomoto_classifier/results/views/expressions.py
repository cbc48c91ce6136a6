"""Puts names to the rules and polynomials that the search process has worked out."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cache, lru_cache

from colomoto_classifier.algebra.interpolation import PackedTerms
from colomoto_classifier.attractors.phenotypes import Code, Phenotype
from colomoto_classifier.caveats.inquiries import list_readings
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.decodings import Decoding
from colomoto_classifier.decoding.polynomials import Polynomials
from colomoto_classifier.decoding.tasks import decode_sets
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import (
    MOST_ATTRACTORS_WITH_RULES,
    MOST_PATTERNS,
    MOST_TERMS_OF_A_POLYNOMIAL,
)
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.logic.rule import Recipe, Rule
from colomoto_classifier.results.polynomial import Polynomial
from colomoto_classifier.results.rule_text import rule_template

# Past this, filling in a template is slower than writing the polynomials afresh.
_MOST_BYTES_OF_A_TEMPLATE = 600


class Writer:
    """Texts are by phenotype. Of two phenotypes, the second is only written if `both` is set."""

    def __init__(
        self,
        decoder: Decoder,
        *,
        labelled: bool = False,
        both: bool = False,
        spell: Callable[[str], str] = quoted,
        times: str = "*",
    ) -> None:
        components, phenotypes = decoder.components, decoder.observed.phenotypes
        self._members, self._both, self._times = tuple(components), both, times
        self._names = list(map(spell, components.display_names if labelled else components.names))
        bit_names = _bit_labels(components) if labelled else components.all_bit_names
        self._bit_names = list(map(spell, bit_names))
        # An expression has its two phenotypes even when one never occurs, and a table has all
        # of its own even when a budget of errors loses one.
        keeps_all = decoder.observed.are_measured or phenotypes.holds_or_not()
        self._always = set(phenotypes.names) if keeps_all else set()
        self._decoder, self._readings = decoder, dict[int, list[int]]()
        self._name = cache(phenotypes.name)
        self._rule_templates = lru_cache(maxsize=1024)(self._find_rule_templates)
        self._polynomial_templates = lru_cache(maxsize=1024)(self._polynomials)
        self._factors = lru_cache(maxsize=4096)(self._find_factors)

    def rules(self, decoding: Decoding) -> dict[Phenotype, str]:
        if decoding.rules is None:
            return {}
        names = self._names.copy()
        for representative, (member, _) in decoding.members.items():
            names[representative] = self._names[member]
        parts, recipes = decoding.rules
        templates = self._rule_templates(parts, tuple(recipes.items()))
        return {name: template.format(*names) for name, template in templates.items()}

    def polynomials(self, polynomials: Polynomials | None) -> dict[Phenotype, str]:
        if polynomials is None:
            return {}
        packed, order = polynomials.terms, polynomials.order()
        names = [self._bit_names[polynomials.bits[variable]] for variable in order]
        lengths = tuple(packed.lengths.items())
        if len(packed.data) > _MOST_BYTES_OF_A_TEMPLATE:
            return self._polynomials(packed.data, lengths, order, names)
        templates = self._polynomial_templates(packed.data, lengths, order)
        return {name: template.format(*names) for name, template in templates.items()}

    def codes(self, occurring: Collection[Code]) -> list[Code]:
        """Return the phenotypes to write, in order."""
        codes = sorted(self._always.union(occurring), reverse=True)
        return codes[:1] if len(codes) == 2 and not self._both else codes

    def _polynomials(
        self,
        data: bytes,
        lengths: tuple[tuple[Code, int], ...],
        order: tuple[int, ...],
        names: Sequence[str] | None = None,
    ) -> dict[Phenotype, str]:
        """Without names, return templates with `{0}`, `{1}`, ... for the variables in order."""
        from colomoto_classifier.results.views.polynomial_text import polynomial_texts

        packed = PackedTerms(data, dict(lengths))
        codes = self.codes(packed.lengths)
        only = codes[0] if len(codes) == 1 and codes[0] in packed.lengths else None
        if names is None:
            names = [f"{{{variable}}}" for variable in range(len(order))]
        texts = polynomial_texts(packed, order, names, self._times, only)
        return {self._name(code): texts.get(code, "0") for code in codes}

    def _find_rule_templates(
        self, parts: tuple[Rule, ...], recipes: tuple[tuple[Code, Recipe], ...]
    ) -> dict[Phenotype, str]:
        """Return templates with `{position}` for each name."""
        recipe_of, templates = dict(recipes), {}
        factors = cache(lambda n, holds, is_part: self._factors(parts[n].read(holds), is_part))
        for code in self.codes(recipe_of):
            recipe = recipe_of.get(code, ())
            operands = [text for part in recipe for text in factors(*part, len(recipe) > 1)]
            constant = "1" if code in recipe_of else "0"
            templates[self._name(code)] = " & ".join(dict.fromkeys(operands)) or constant
        return templates

    def _occurring(self, rule: Rule) -> Mapping[int, Sequence[int]]:
        tested = {bound.member for term in rule.cover for bound in term}
        tops = {
            p: self._members[p].max_level
            for p in tested - self._readings.keys()
            if self._members[p].ranges
        }
        if tops:
            self._readings |= self._decoder.ask(list_readings, tops)
        return self._readings

    def _find_factors(self, rule: Rule, is_part: bool) -> list[str]:
        """Return the operands of the rule's outermost AND, so that parts need not repeat them."""
        cover, negated = rule
        if not is_part or (len(cover) > 1 and not negated):
            text = rule_template(rule, self._members, self._occurring(rule))
            return [f"({text})" if is_part else text]
        if not negated:
            (term,) = cover
            members = dict.fromkeys(bound.member for bound in term)
            tests = [tuple(bound for bound in term if bound.member == m) for m in members]
            return [self._factors(Rule((test,), False), False)[0] for test in tests]
        clauses = [self._factors(Rule((term,), True), False)[0] for term in cover]
        return [
            f"({clause})" if term[0].member != term[-1].member else clause
            for clause, term in zip(clauses, cover, strict=True)
        ]


def rules_of(decoder: Decoder, positions: tuple[int, ...]) -> dict[Phenotype, str]:
    if (decoding := _decoded(decoder, positions, "rule")).rules is None:
        raise too_many_patterns(positions, "rule")
    return Writer(decoder, both=True).rules(decoding)


def polynomials_of(decoder: Decoder, positions: tuple[int, ...]) -> dict[Phenotype, Polynomial]:
    from colomoto_classifier.results.views.polynomial_text import monomials

    if (polynomials := _decoded(decoder, positions, "polynomial").polynomials) is None:
        raise ClassifierError(
            f"with these {len(positions)} components the polynomial is too long to write; "
            "predict() still decodes any state"
        )
    terms, ring = monomials(polynomials), decoder.components.all_bit_names
    return {
        decoder.observed.phenotypes.name(code): Polynomial(
            tuple(tuple(map(ring.__getitem__, term)) for term in terms.get(code, ())), ring
        )
        for code in Writer(decoder, both=True).codes(terms)
    }


def too_many_patterns(positions: tuple[int, ...], wanted: str) -> ClassifierError:
    return ClassifierError(
        f"these {len(positions)} components show more than {MOST_PATTERNS:,} patterns, "
        f"and their {wanted} is too long to write; predict() still decodes any state"
    )


def _decoded(decoder: Decoder, positions: tuple[int, ...], wanted: str) -> Decoding:
    is_rule = wanted == "rule"
    batch = decoder.ask(
        decode_sets,
        [positions],
        is_rule,
        not is_rule,
        MOST_ATTRACTORS_WITH_RULES,
        1,
        MOST_TERMS_OF_A_POLYNOMIAL,
    )
    if batch is None:
        raise ClassifierError(
            f"there are over {MOST_ATTRACTORS_WITH_RULES:,} attractors, too many to write a "
            f"{wanted} for each; predict() still decodes any state"
        )
    return batch[0]


def _bit_labels(components: Components) -> Iterable[str]:
    for name, label, bits in zip(
        components.names, components.display_names, components.bit_names, strict=True
    ):
        yield from (label + bit.removeprefix(name) for bit in bits)
