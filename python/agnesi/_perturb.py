"""Controlled perturbation of circles."""
from __future__ import annotations

import ctypes
import dataclasses
import functools
import json
import math
from collections.abc import Sequence
from typing import Literal

from ._library import MAX_DIGITS, NONE, Handle, InputError, Run, declare, lib, whole
from ._maps import FLOAT_DIGITS, Edge, Face, edges_and_faces
from ._pictures import Picture, drawn, picture_options
from ._scenes import Scene, Variables

declare(perturb_options_new="p", perturb_options_free="-p", perturb_options_set_max_move="-pd",
        perturb_options_set_size="-pd", perturb_options_set_bounds="-pi", perturb="ppppp",
        perturbed_free="-p", perturbed_scene="pp", perturbed_move="dpz", perturbed_resolution="dp",
        perturbed_count="zpi", perturbed_num_vertices="zp", perturbed_num_edges="zp",
        perturbed_num_faces="zp", perturbed_locate="zpdd", perturbed_write_json="ipukp",
        perturb_options_set_separation="-pd", perturb_options_set_target_move="-pd", perturbed_density="zp",
        perturbed_move_bound="dp", perturbed_precision="up", perturbed_write_svg="ippkp")
BOUNDS = ("tight", "paper")
NEAR_DEGENERACIES = ("outer tangency", "inner tangency", "common point", "close centres")


@dataclasses.dataclass(frozen=True)
class Crossing:
    """Where two moved circles cross."""

    index: int
    x: float
    y: float
    curves: tuple[int, ...]


class Perturbed:
    """The map of the moved circles, not of the given ones. `scene` holds them exactly, `moves` says how far
    each centre went, and `near_degeneracies` why places were given up. `density`, `move_bound` and
    `precision` are the paper's for the target move, and 0 without one."""

    def __init__(self, handle: Handle, run: Run) -> None:
        self._handle = handle
        self._run = run
        self.scene = Scene._of(lib.agn_perturbed_scene(handle))
        self.moves: list[float] = [lib.agn_perturbed_move(handle, i) for i in range(len(self.scene))]
        self.resolution: float = lib.agn_perturbed_resolution(handle)
        self.density: int = lib.agn_perturbed_density(handle)
        self.move_bound: float = lib.agn_perturbed_move_bound(handle)
        self.precision: int = lib.agn_perturbed_precision(handle)
        self.near_degeneracies: dict[str, int] = {name: lib.agn_perturbed_count(handle, kind)
                                                  for kind, name in enumerate(NEAR_DEGENERACIES)}
        self.counts: tuple[int, int, int] = (lib.agn_perturbed_num_vertices(handle),
                                             lib.agn_perturbed_num_edges(handle),
                                             lib.agn_perturbed_num_faces(handle))

    def to_json(self, digits: int = 12) -> str:
        """What `agnesi perturb --json` prints."""
        return self._run.text(lib.agn_perturbed_write_json, self._handle, whole(digits, "digits", MAX_DIGITS))

    @functools.cached_property
    def _cells(self) -> tuple[list[Crossing], list[Edge], list[Face]]:
        data = json.loads(self.to_json(FLOAT_DIGITS))
        return ([Crossing(i, float(v["x"]), float(v["y"]), tuple(v["curves"]))
                 for i, v in enumerate(data["vertices"])], *edges_and_faces(data))

    @property
    def vertices(self) -> Sequence[Crossing]:
        return self._cells[0]

    @property
    def edges(self) -> Sequence[Edge]:
        return self._cells[1]

    @property
    def faces(self) -> Sequence[Face]:
        return self._cells[2]

    def locate(self, x: float, y: float) -> Face | None:
        """None for a point so near a circle that floats cannot tell."""
        face: int = lib.agn_perturbed_locate(self._handle, ctypes.c_double(x), ctypes.c_double(y))
        return None if face == NONE else Face(face, face != 0)

    def picture(self, *, view: Sequence[object] | None = None, size: int = 480,
                title: str | None = None) -> Picture:
        """Before and after. `view` chooses the close-up."""
        options = picture_options(view, size, title)
        return drawn(self._run, "perturbed", self._handle, options)

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __repr__(self) -> str:
        return f"<Perturbed: {len(self.moves)} circles, {sum(move > 0 for move in self.moves)} moved>"


def _options(max_move: float, size: float, bounds: int, separation: float, target: float) -> Handle:
    options = Handle("perturb_options", recipe=(_options, max_move, size, bounds, separation, target))
    lib.agn_perturb_options_set_max_move(options, max_move)
    lib.agn_perturb_options_set_size(options, size)
    lib.agn_perturb_options_set_bounds(options, bounds)
    lib.agn_perturb_options_set_separation(options, separation)
    lib.agn_perturb_options_set_target_move(options, target)
    return options


def perturb(*sources: object, max_move: float = math.inf, size: float = 0,
            bounds: Literal["tight", "paper"] = "tight", separation: float = 6, target_move: float = 0,
            variables: Variables = None, seed: int = 0) -> Perturbed:
    """Moves circles until floats provably suffice for their map. A longer move than `max_move` raises
    LimitError. The bounds are derived for numbers up to `size`; 0 takes the scene's own. Vertices stay
    `separation` error bounds apart."""
    if bounds not in BOUNDS:
        raise InputError(f"the bounds must be one of {BOUNDS}, not {bounds!r}")
    if not (max_move >= 0 and 0 <= size < math.inf):
        raise InputError("max_move and size must not be negative, and size must be finite")
    run = Run(seed=seed)
    options = _options(float(max_move), float(size), BOUNDS.index(bounds), float(separation),
                       float(target_move))
    scene = Scene(*sources, variables=variables)
    return Perturbed(run.make("perturbed", lib.agn_perturb, scene._handle, run.options, options), run)
