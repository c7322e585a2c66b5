"""Exact numbers."""
from __future__ import annotations

import dataclasses
import decimal
import functools
import importlib
import re
from fractions import Fraction
from typing import Any, Callable

from ._library import MAX_DIGITS, declare, decode, lib, whole

declare(exact_free="-p", exact_polynomial="spi", exact_lower="spi", exact_upper="spi")
TERM = re.compile(r"([+-]?)(?=[\dxy])(\d*)\*?([xy]?)\^?(\d*)")


def integer(digits: str) -> int:
    """Unlike int(), this takes any number of digits."""
    return int(decimal.Decimal(digits))


def rational(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(decimal.Decimal(numerator)) / integer(denominator or "1")


@dataclasses.dataclass(frozen=True, eq=False)
class Algebraic:
    """A real algebraic number: the only root of its minimal polynomial in a closed interval."""

    polynomial: str
    interval: tuple[Fraction, Fraction]

    @functools.cached_property
    def coefficients(self) -> tuple[int, ...]:
        """Of the minimal polynomial, the constant first."""
        terms = {int(power or bool(variable)): integer(sign + (digits or "1"))
                 for sign, digits, variable, power in TERM.findall(self.polynomial.replace(" ", ""))}
        return tuple(terms.get(power, 0) for power in range(max(terms) + 1))

    @property
    def rational(self) -> Fraction | None:
        return Fraction(-self.coefficients[0], self.coefficients[1]) if len(self.coefficients) == 2 else None

    def _is_positive(self, at: Fraction) -> bool:
        value, scale = 0, 1
        for coefficient in reversed(self.coefficients):
            value = value * at.numerator + coefficient * scale
            scale *= at.denominator
        return value > 0

    def approximate(self, digits: int) -> Fraction:
        """A fraction within 10^-digits times the number's size."""
        if self.rational is not None:
            return self.rational
        low, high = self.interval
        rises, scale = self._is_positive(high), 10**whole(digits, "digits", MAX_DIGITS)
        while (high - low) * scale > min(abs(low), abs(high)):
            middle = (low + high) / 2
            low, high = (low, middle) if self._is_positive(middle) == rises else (middle, high)
        return (low + high) / 2

    def __float__(self) -> float:
        return float(self.approximate(20))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return self.rational is not None and self.rational == other
        if self.coefficients != other.coefficients or self.rational is not None:
            return self.coefficients == other.coefficients
        low, high = max(self.interval[0], other.interval[0]), min(self.interval[1], other.interval[1])
        return low < high and self._is_positive(low) != self._is_positive(high)

    def __hash__(self) -> int:
        return hash(self.coefficients if self.rational is None else self.rational)

    def to_sympy(self) -> Any:
        """A Rational, an expression in radicals, or a CRootOf."""
        sympy = importlib.import_module("sympy")
        if self.rational is not None:
            return sympy.Rational(self.rational.numerator, self.rational.denominator)
        polynomial = sympy.Poly(self.coefficients[::-1], sympy.Symbol("x"))
        low = sympy.Rational(self.interval[0].numerator, self.interval[0].denominator)
        return sympy.rootof(polynomial, polynomial.count_roots(sup=low), radicals=True)

    _sympy_ = to_sympy

    def __repr__(self) -> str:
        if self.rational is not None:
            return f"<Algebraic: {self.rational}>"
        return f"<Algebraic: the root of {self.polynomial} in [{self.interval[0]}, {self.interval[1]}]>"


Coordinates = tuple[Algebraic, Algebraic]


def coordinates(exact: object) -> Coordinates:
    """From an agn_exact."""
    x, y = (Algebraic(decode(lib.agn_exact_polynomial(exact, axis)),
                      (rational(decode(lib.agn_exact_lower(exact, axis))),
                       rational(decode(lib.agn_exact_upper(exact, axis))))) for axis in (0, 1))
    return x, y


@dataclasses.dataclass(frozen=True)
class Point:
    """`x` and `y` are within about 10^-16 times max(1, their size); `exact` is found on demand."""

    x: float
    y: float
    _find_exact: Callable[[], Coordinates] = dataclasses.field(repr=False, compare=False)

    @functools.cached_property
    def exact(self) -> Coordinates:
        return self._find_exact()
