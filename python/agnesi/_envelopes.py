"""Lower and upper envelopes."""
from __future__ import annotations

import dataclasses
import functools
import json
import math
from collections.abc import Sequence
from typing import Callable, Optional

from ._library import MAX_DIGITS, Handle, InputError, Run, declare, lib, whole
from ._numbers import Algebraic, coordinates
from ._pictures import Picture, drawn, picture_options

declare(map_envelope="ppbpp", envelope_free="-p", envelope_write="ipbubkp", envelope_exact="ppzb",
        picture_show_envelope="-pp")

Ends = tuple[Optional[Algebraic], Optional[Algebraic]]


@dataclasses.dataclass(frozen=True)
class EnvelopePiece:
    """The open interval of x from `start` to `end`, which may be infinite, and the items lowest over it."""

    start: float
    end: float
    curves: tuple[int, ...]
    _find_exact: Callable[[], Ends] = dataclasses.field(repr=False, compare=False)

    @functools.cached_property
    def exact(self) -> Ends:
        """Both ends; None at infinity."""
        return self._find_exact()


def _exact_ends(handle: Handle, piece: int) -> Ends:
    left, right = (lib.agn_envelope_exact(handle, piece, side) for side in (False, True))
    return left and coordinates(Handle("exact", left))[0], right and coordinates(Handle("exact", right))[0]


class Envelope:
    """The pieces, from left to right. It comes from Map.envelope()."""

    def __init__(self, map_: Handle, run: Run, upper: bool) -> None:
        self._map, self._run = map_, run
        self._handle = run.make("envelope", lib.agn_map_envelope, map_, upper, run.options)
        self.upper = upper
        self.pieces = [EnvelopePiece(-math.inf if piece["from"] is None else float(piece["from"]),
                                     math.inf if piece["to"] is None else float(piece["to"]),
                                     tuple(map(int, piece["curves"])),
                                     functools.partial(_exact_ends, self._handle, i))
                       for i, piece in enumerate(json.loads(self.to_json(17), parse_int=float)["pieces"])]

    def to_json(self, digits: int = 12) -> str:
        """What `agnesi envelope --json` prints."""
        return self._run.text(lib.agn_envelope_write, self._handle, True, whole(digits, "digits", MAX_DIGITS),
                              False)

    def picture(self, *, view: Sequence[object] | None = None, size: int = 480,
                title: str | None = None) -> Picture:
        """The map, with the envelope marked."""
        if self._map.kind != "map":
            raise InputError("the map has changed since this envelope was taken from it")
        options = picture_options(view, size, title)
        lib.agn_picture_show_envelope(options, self._handle)
        return drawn(self._run, "map", self._map, options)

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __repr__(self) -> str:
        return f"<Envelope: {'upper' if self.upper else 'lower'}, {len(self.pieces)} pieces>"
