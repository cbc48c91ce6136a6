"""Short names for attractors that need no list: a name spells the bits that identify one.

>>> spell((1, 0, 0, 0, 0, 1), 0), spell((1, 0, 0, 1), 2), read("a1~2", 4, 2)
('A11', 'A1~2', (1, 0, 0, 1))
"""

import re
from collections.abc import Sequence

# Crockford's base 32, which leaves out the letters that look like digits.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_NAME = re.compile(rf"A([{_DIGITS}]+)(?:~([{_DIGITS}]+))?")


def spell(code: Sequence[int], oscillation_digits: int) -> str:
    split = len(code) - oscillation_digits
    base, oscillation = code[:split], code[split:]
    return f"A{_text(base)}~{_text(oscillation)}" if any(oscillation) else f"A{_text(base)}"


def read(name: str, length: int, oscillation_digits: int) -> tuple[int, ...] | None:
    """Return the code of this length that has the name, if there is one."""
    name = name.strip().upper()
    if not (parts := _NAME.fullmatch(name)):
        return None
    code = _bits(parts[1], length - oscillation_digits) + _bits(parts[2] or "", oscillation_digits)
    return code if spell(code, oscillation_digits) == name else None


def _text(bits: Sequence[int]) -> str:
    groups = (bits[start : start + 5] for start in range(0, len(bits), 5))
    digits = "".join(_DIGITS[sum(bit << k for k, bit in enumerate(group))] for group in groups)
    return digits.rstrip("0")[::-1] or "0"


def _bits(text: str, length: int) -> tuple[int, ...]:
    bits = [_DIGITS.index(digit) >> k & 1 for digit in reversed(text) for k in range(5)]
    return tuple(bits + [0] * length)[:length]
