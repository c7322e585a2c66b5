"""Regularized Boolean combinations of regions."""
from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from ._library import MAX_DIGITS, NONE, Handle, Method, Run, declare, encode, lib, take_string, whole
from ._maps import Map, json_options
from ._pictures import FILL_COLOUR, Picture, drawn, picture_options
from ._scenes import Scene, Variables

declare(region_new="ppspp", region_free="-p", region_map="pp", region_num_components="zp",
        region_num_holes="zpz", region_is_bounded="bpz", region_face_component="zpz", region_area="ppzupp",
        region_path="ppzu", region_write_json="ipppkp")


class Region:
    """The closure of some faces of `map`, the map of the outlines. `components` are of its interior."""

    def __init__(self, handle: Handle, run: Run) -> None:
        self._handle = handle
        self._run = run
        self.map = Map(handle.lend("map", "region_map"), run)
        self.components: int = lib.agn_region_num_components(handle)
        self.holes: int = lib.agn_region_num_holes(handle, NONE)
        self.bounded: bool = lib.agn_region_is_bounded(handle, NONE)

    @property
    def faces(self) -> list[int]:
        return [f for f in range(self.map.counts[2]) if lib.agn_region_face_component(self._handle,
                                                                                      f) != NONE]

    def area(self, digits: int = 12) -> Decimal | None:
        """Proved to be within 10^-digits times itself; None if the region is unbounded."""
        if not self.bounded:
            return None
        return Decimal(take_string(self._run.call(lib.agn_region_area, self._handle, NONE,
                                                  whole(digits, "digits", MAX_DIGITS), self._run.options)))

    def path(self, digits: int = 12) -> str | None:
        """SVG path data; None if the region is unbounded, or if SVG has no words for its boundary."""
        address = lib.agn_region_path(self._handle, NONE, whole(digits, "digits", MAX_DIGITS))
        return take_string(address) if address else None

    def to_json(self, digits: int = 12) -> str:
        """What `agnesi region --json` prints, with the boundary."""
        return self._run.text(lib.agn_region_write_json, self._handle, json_options(digits),
                              self._run.options)

    def picture(self, *, view: Sequence[object] | None = None, size: int = 480,
                title: str | None = None) -> Picture:
        options = picture_options(view, size, title)
        lib.agn_picture_show_region(options, self._handle, FILL_COLOUR)
        return drawn(self._run, "map", self.map._handle, options)

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __repr__(self) -> str:
        return f"<Region: {self.components} components, {self.holes} holes>"


def region(source: object, expression: str = "*", *, variables: Variables = None, method: Method = "auto",
           seed: int = 0, threads: int = 0) -> Region:
    """The expression joins labels or numbers by & | - ^ ! and brackets. The default is the union of all."""
    run, scene = Run(method, seed, threads), Scene(source, variables=variables)
    return Region(run.make("region", lib.agn_region_new, scene._handle, encode(expression), run.options), run)
