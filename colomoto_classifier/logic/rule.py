"""A rule that decodes a phenotype, as data."""

from collections.abc import Callable, Iterable
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from colomoto_classifier.limits import MOST_TERMS_OF_A_RULE

Key = TypeVar("Key")


class Bound(NamedTuple):
    """A test of one member of a set: at `level` or higher if `above`, else lower."""

    member: int
    level: int
    above: bool


Cover: TypeAlias = tuple[tuple[Bound, ...], ...]
"""An OR of ANDs."""


class Rule(NamedTuple):
    cover: Cover
    negated: bool

    def read(self, holds: bool) -> "Rule":
        """Return this rule if `holds`, and its negation if not."""
        return self if holds else Rule(self.cover, not self.negated)


Recipe: TypeAlias = tuple[tuple[int, bool], ...]
"""A phenotype as an AND of `Rules.parts`: the index of each, and whether it must hold or fail."""


class Rules(NamedTuple, Generic[Key]):
    """The rules of all phenotypes, built from shared parts. Members are positions in the model."""

    parts: tuple[Rule, ...]
    recipes: dict[Key, Recipe]


def shorter_rule(inside: Cover | None, outside: Cover | None) -> Rule | None:
    """Choose between a cover of the phenotype and the negated cover of all the others."""
    rules = [Rule(c, negated) for c, negated in ((inside, False), (outside, True)) if c is not None]
    return min(rules, key=lambda rule: sum(map(len, rule.cover)), default=None)


def rule_within_limit(
    inside: Callable[[int], Cover | None], outside: Callable[[int], Cover | None]
) -> Rule | None:
    """Like `shorter_rule`, for covers that are made on demand, and given up past so many terms."""
    cover = inside(MOST_TERMS_OF_A_RULE)
    most = MOST_TERMS_OF_A_RULE if cover is None else sum(map(len, cover))
    return shorter_rule(cover, outside(min(most, MOST_TERMS_OF_A_RULE)))


def in_order(terms: Iterable[Iterable[Bound]]) -> Cover:
    return tuple(sorted((tuple(sorted(term)) for term in terms), key=lambda t: (len(t), t)))
