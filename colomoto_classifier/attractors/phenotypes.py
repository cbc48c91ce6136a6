"""How states are split into phenotypes."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TypeAlias

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, Circuit, Literal
from colomoto_classifier.logic.components import Component, suggestion
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.storage import record

Phenotype: TypeAlias = bool | int | str
"""What users call a phenotype."""

Code: TypeAlias = tuple[int, ...]
"""A phenotype as the values of some literals. Phenotypes are listed by falling code."""

OTHER = "other"
MIXED = "mixed"
HOLDS_OR_NOT: dict[Code, Phenotype] = {(1,): True, (0,): False}


@record("phenotypes")
@dataclass(frozen=True)
class Phenotypes:
    """Two states have the same phenotype when all the literals have the same value in both."""

    literals: tuple[Literal, ...]
    description: str
    names: Mapping[Code, Phenotype] = field(default_factory=dict)
    """The phenotypes that were asked for; empty for readouts, which can have too many."""
    readouts: tuple[Component, ...] = ()
    each_attractor: bool = False
    """Every attractor is a phenotype of its own. Without `names`, its name spells its code."""
    oscillation_digits: int = 0
    """The last so many literals are false on every steady state; names show them after a `~`."""

    def each_in(self, code: Code) -> list[Code]:
        """Return the phenotypes in a code that may be `joined`."""
        size = len(self.literals) or len(code) or 1
        return [code[start : start + size] for start in range(0, len(code) or 1, size)]

    def name(self, code: Code) -> Phenotype:
        if (codes := self.each_in(code))[1:]:
            names = [str(self.name(one)) for one in codes]
            return " or ".join(f"({name})" if "," in name else name for name in names)
        if self.names:
            return self.names[code]
        if self.each_attractor:
            return attractor_name(code, self.oscillation_digits)
        return ", ".join(f"{name}={value}" for name, value in self.readings(code).items())

    def code_of(self, name: Phenotype) -> Code:
        """Return the code that has this name, whether or not a state has it."""
        known = {str(one): code for code, one in self.names.items()}
        if (code := known.get(str(name)) if known else self._spelt_by(str(name))) is not None:
            return code
        if known:
            hint = suggestion(name, list(known)) or f"; there are {listing(list(known))}"
        elif self.each_attractor:
            hint = "; name an attractor as the result does"
        else:
            hint = f"; write one as in {self.name((0,) * len(self.literals))!r}"
        raise ClassifierError(f"{excerpt(name)} is no phenotype{hint}")

    def _spelt_by(self, name: str) -> Code | None:
        if self.each_attractor:
            return attractor_code(name, len(self.literals), self.oscillation_digits)
        parts, code = {part.replace(" ", "") for part in name.split(",")}, list[int]()
        for readout in self.readouts:
            for level in range(readout.max_level + 1):
                if f"{readout.name}={readout.value_of(level)}".replace(" ", "") in parts:
                    code += [int(k < level) for k in range(readout.max_level)]
        is_whole = len(code) == len(self.literals) and len(parts) == len(self.readouts)
        return tuple(code) if is_whole else None

    def readings(self, code: Code) -> dict[str, int | str]:
        """Return what each readout shows in a phenotype."""
        values = {}
        for readout in self.readouts:
            values[readout.name] = readout.value_of(sum(code[: readout.max_level]))
            code = code[readout.max_level :]
        return values

    def matches_one(self, circuit: Circuit) -> Literal:
        """Return 'exactly one of the named phenotypes holds'."""
        some = several = FALSE
        for literal in self.literals:
            several = circuit.any_of([several, circuit.all_of([some, literal])])
            some = circuit.any_of([some, literal])
        return circuit.all_of([some, -several])

    def with_mixed(self, always: Iterable[Literal], varies: Literal) -> "Phenotypes":
        """Return those of whole attractors: one that always holds, or else "mixed"."""
        names = {(*code, 0): name for code, name in self.names.items()}
        names[(*[0] * len(self.literals), 1)] = unused(MIXED, list(names.values()))
        return replace(self, literals=(*always, varies), names=names)

    def holds_or_not(self) -> bool:
        return self.names == HOLDS_OR_NOT


def joined(codes: Iterable[Code]) -> Code:
    """Return the code of a pattern that all these phenotypes show; `each_in` takes it apart."""
    return tuple(chain.from_iterable(sorted(codes, reverse=True)))


def unused(name: str, taken: Collection[Phenotype]) -> str:
    while name in taken:
        name += "_"
    return name


# Crockford's base 32, which leaves out the letters that look like digits.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_NAME = re.compile(rf"A([{_DIGITS}]+)(?:~([{_DIGITS}]+))?")


def attractor_name(code: Sequence[int], oscillation_digits: int) -> str:
    """Return a short name that needs no list: it spells the bits that identify the attractor.

    >>> attractor_name((1, 0, 0, 0, 0, 1), 0), attractor_name((1, 0, 0, 1), 2)
    ('A11', 'A1~2')
    """
    split = len(code) - oscillation_digits
    base, oscillation = code[:split], code[split:]
    return f"A{_text(base)}~{_text(oscillation)}" if any(oscillation) else f"A{_text(base)}"


def attractor_code(name: str, length: int, oscillation_digits: int) -> tuple[int, ...] | None:
    """Return the code of this length that has the name, if there is one."""
    name = name.strip().upper()
    if not (parts := _NAME.fullmatch(name)):
        return None
    code = _bits(parts[1], length - oscillation_digits) + _bits(parts[2] or "", oscillation_digits)
    return code if attractor_name(code, oscillation_digits) == name else None


def _text(bits: Sequence[int]) -> str:
    groups = (bits[start : start + 5] for start in range(0, len(bits), 5))
    digits = "".join(_DIGITS[sum(bit << k for k, bit in enumerate(group))] for group in groups)
    return digits.rstrip("0")[::-1] or "0"


def _bits(text: str, length: int) -> tuple[int, ...]:
    bits = [_DIGITS.index(digit) >> k & 1 for digit in reversed(text) for k in range(5)]
    return tuple(bits + [0] * length)[:length]
