"""Exact numbers."""
from __future__ import annotations

import ctypes
import dataclasses
import decimal
import functools
import importlib
import math
import re
from fractions import Fraction
from typing import Any, Callable, TypeVar

from ._library import MAX_DIGITS, Handle, Run, call, declare, decode, encode, lib, whole

declare(exact_free="-p", exact_polynomial="spi", exact_lower="spi", exact_upper="spi")
declare(polynomial_new="psp", polynomial_free="-p", polynomial_roots="pppp", number_new="psp",
        number_free="-p", numbers_free="-pz", number_compare="ipp")
TERM = re.compile(r"([+-]?)(?=[\dxy])(\d*)\*?([xy]?)\^?(\d*)")


def integer(digits: str) -> int:
    """Unlike int(), this takes any number of digits."""
    return int(decimal.Decimal(digits))


def rational(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(decimal.Decimal(numerator)) / integer(denominator or "1")


def fraction_text(value: Fraction) -> str:
    """Unlike str(), this gives any number of digits."""
    parts = (value.numerator,) if value.denominator == 1 else (value.numerator, value.denominator)
    return "/".join(str(decimal.Decimal(part)) for part in parts)


def text_of(value: Any) -> str:
    """What a number or an expression prints as, with algebraic numbers in the scene format."""
    if isinstance(value, Algebraic):
        return value.text
    text = str(value)
    if "CRootOf(" in text and type(value).__module__.startswith("sympy"):
        for root in value.atoms(importlib.import_module("sympy").CRootOf):
            if root.is_real:
                terms = (f"({c})*x^{power}" for (power,), c in root.poly.terms())
                text = text.replace(str(root), f"root({' + '.join(terms)}, {root.index + 1})")
    return text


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

    @functools.cached_property
    def text(self) -> str:
        """In the scene format, such as "root(x^2 - 2, 2)"."""
        if self.rational is not None:
            return fraction_text(self.rational)
        polynomial, count = self.polynomial.replace("y", "x"), ctypes.c_size_t()
        low = Handle("number", call(lib.agn_number_new, encode(fraction_text(self.interval[0]))))
        roots = call(lib.agn_polynomial_roots,
                     Handle("polynomial", call(lib.agn_polynomial_new, encode(polynomial))),
                     ctypes.byref(count))
        try:
            below = sum(lib.agn_number_compare(root, low) < 0
                        for root in (ctypes.c_void_p * count.value).from_address(roots))
        finally:
            lib.agn_numbers_free(roots, count)
        return f"root({polynomial}, {below + 1})"

    @staticmethod
    def from_sympy(value: object) -> Algebraic:
        """From real radicals, cosines and sines of rational multiples of pi, and CRootOf; or from text."""
        run, scene = Run(threads=1), Handle("scene")
        text = encode(f"point({text_of(value)}, 0)")
        run.call(lib.agn_scene_read, scene, text, len(text), b"<number>", None)
        point = run.make("map", lib.agn_arrange, scene, run.options)
        return coordinates(Handle("exact", lib.agn_vertex_exact(point, 0)))[0]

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


AnyPoint = TypeVar("AnyPoint", bound="Point")


@dataclasses.dataclass(frozen=True)
class Point:
    """`x` and `y` are within about 10^-16 times max(1, their size); `exact` is found on demand.

    At infinity both are math.inf, and `exact` gives the first two `homogeneous` coordinates.
    """

    x: float
    y: float
    _find_exact: Callable[[], Coordinates] = dataclasses.field(repr=False, compare=False)
    _direction: tuple[float, float] | None = dataclasses.field(default=None, init=False, repr=False)

    @classmethod
    def _read(cls: type[AnyPoint], data: Any, find_exact: Callable[[], Coordinates], *more: Any) -> AnyPoint:
        if data["x"] is not None:
            return cls(float(data["x"]), float(data["y"]), find_exact, *more)
        point = cls(math.inf, math.inf, find_exact, *more)
        object.__setattr__(point, "_direction", tuple(map(float, data["homogeneous"][:2])))
        return point

    @property
    def at_infinity(self) -> bool:
        return self._direction is not None

    @property
    def homogeneous(self) -> tuple[float, float, float]:
        """The last of these that is not 0 is 1."""
        return (*self._direction, 0.0) if self._direction else (self.x, self.y, 1.0)

    @functools.cached_property
    def exact(self) -> Coordinates:
        return self._find_exact()
