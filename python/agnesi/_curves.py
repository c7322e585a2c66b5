"""Reports on one curve and on two."""
from __future__ import annotations

import dataclasses
import functools
import json
from typing import Any, Callable, Iterator

from ._library import Handle, InputError, Method, Run, declare, decode, lib
from ._maps import FLOAT_DIGITS, Map, json_integer
from ._numbers import Coordinates, Point, coordinates, rational
from ._scenes import Scene, Variables

declare(inspect_curve="ppzuupp", inspect_pair="ppzzuupp", report_free="-p", report_write_text="ipkp",
        report_write_json="ipkp", report_explanation="sp", report_feature="ppiz", feature_exact="pp")
SEEK_FLEXES, NO_FLEXES = 4, 8
EXACT, EXPLAIN, INVARIANTS, NO_INVARIANTS = 1, 2, 16, 32
SINGULARITIES, FLEXES, INTERSECTIONS = 0, 1, 3


@dataclasses.dataclass(frozen=True)
class Singularity(Point):
    """`type` is such as "crunode"; only a simple singularity has a `name`, such as "A2".

    `branches` counts the complex ones too. It and `delta` may be None if the invariants were left out.
    """

    type: str
    name: str | None
    multiplicity: int
    milnor: int
    half_branches: int
    delta: int | None = None
    branches: int | None = None


@dataclasses.dataclass(frozen=True)
class Intersection(Point):
    """`type` is such as "cross" or "touch". `multiplicity` is None at a point item, and where two pieces
    of one curve meet end to end."""

    type: str
    multiplicity: int | None


class _Report:
    def __init__(self, scene: Scene, count: int, run: Run, flags: int = 0) -> None:
        if len(scene) != count:
            raise InputError(f"expected {count} curve{'s' * (count > 1)}, not {len(scene)}")
        self.scene = scene
        self._run = run
        self._flags = flags
        self._report = self._inspect(flags)
        self._data = json.loads(self.to_json(), parse_int=json_integer)

    def _inspect(self, flags: int) -> Handle:
        function = lib.agn_inspect_curve if len(self.scene) == 1 else lib.agn_inspect_pair
        return self._run.make("report", function, self.scene._handle, *range(len(self.scene)), flags,
                              FLOAT_DIGITS, self._run.options)

    @functools.cached_property
    def _exact_report(self) -> Handle:
        return self._inspect(self._flags | EXACT)

    def _exact(self, figure: int, index: int) -> Coordinates:
        return coordinates(lib.agn_feature_exact(lib.agn_report_feature(self._exact_report, figure, index)))

    def _features(self, key: str, figure: int) -> Iterator[tuple[Any, Callable[[], Coordinates]]]:
        for index, data in enumerate(self._data[key]):
            yield data, functools.partial(self._exact, figure, index)

    @functools.cached_property
    def map(self) -> Map:
        return Map(self._run.make("map", lib.agn_arrange, self.scene._handle, self._run.options), self._run)

    def explain(self) -> str:
        """The reasoning, step by step."""
        report = self._inspect(EXPLAIN)
        return decode(lib.agn_report_explanation(report) or b"")

    def to_json(self) -> str:
        return self._run.text(lib.agn_report_write_json, self._report)

    def _repr_svg_(self) -> str:
        return self.map.picture().svg

    def __str__(self) -> str:
        return self._run.text(lib.agn_report_write_text, self._report)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {'; '.join(self.scene.items)}>"


class Curve(_Report):
    """One curve's topology. `flexes` is None where a factor's degree is too high to seek them.

    `conjugates` and `genus` have an entry for each factor. They and `complex_singularities` are None if the
    invariants were left out. Only a smooth cubic over the rationals has `j` and `weierstrass`.
    """

    def __init__(self, scene: Scene, run: Run, invariants: bool | None = None,
                 flexes: bool | None = None) -> None:
        super().__init__(scene, 1, run,
                         (0 if invariants is None else INVARIANTS if invariants else NO_INVARIANTS)
                         | (0 if flexes is None else SEEK_FLEXES if flexes else NO_FLEXES))
        self.degree: int = self._data["degree"]
        self.components: int = self._data["components"]
        self.ovals: int = self._data["ovals"]
        self.factors: list[tuple[str, int]] = [(f["polynomial"],
                                                f["exponent"]) for f in self._data["factors"]]
        self.scheme: str | None = self._data["scheme"]
        self.conjugates: list[int | None] = [f["conjugates"] for f in self._data["factors"]]
        self.genus: list[int | None] = [f["genus"] for f in self._data["factors"]]
        self.complex_singularities: int | None = self._data["complex_singularities"]
        self.j = None if self._data["j"] is None else rational(self._data["j"])
        self.weierstrass: str | None = self._data["weierstrass"]
        self.singularities = [
            Singularity._read(s, exact, s["type"], s["name"], s["multiplicity"], s["milnor"],
                              s["half_branches"], s["delta"], s["branches"])
            for s, exact in self._features("singularities", SINGULARITIES)]
        self.flexes = None if self._data.get("flexes") is None else [
            Point._read(flex, exact) for flex, exact in self._features("flexes", FLEXES)]


class Pair(_Report):
    """The factor that two curves share, and the real intersections of the rest."""

    def __init__(self, scene: Scene, run: Run) -> None:
        super().__init__(scene, 2, run)
        self.common: str | None = self._data["common"]
        self.intersections = [Intersection._read(point, exact, point["type"], point["multiplicity"])
                              for point, exact in self._features("intersections", INTERSECTIONS)]


def curve(source: object, *, variables: Variables = None, method: Method = "auto", seed: int = 0,
          threads: int = 0, projective: bool = False, invariants: bool | None = None,
          flexes: bool | None = None) -> Curve:
    """By default the invariants and the flexes are found up to a degree; True and False overrule that."""
    return Curve(Scene(source, variables=variables), Run(method, seed, threads, projective=projective),
                 invariants, flexes)


def pair(first: object, second: object, *, variables: Variables = None, method: Method = "auto",
         seed: int = 0, threads: int = 0, projective: bool = False) -> Pair:
    return Pair(Scene(first, second, variables=variables), Run(method, seed, threads, projective=projective))
