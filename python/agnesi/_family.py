"""The exact partition of a family's parameters by topological type."""
from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Literal

from ._census import template_family
from ._library import MAX_DIGITS, Handle, Run, call, declare, encode, lib, whole
from ._maps import Map, arrange
from ._numbers import Algebraic, rational, text_of
from ._pictures import Picture, drawn
from ._scenes import Scene, Variables

declare(family_add_unknown="ipsp", family_partition="ppuuupp", partition_new="p", partition_free="-p",
        partition_save="ipkp", partition_merge="ipszsp", partition_cell_member="ppzp",
        partition_write_text="ipkp", partition_write_json="ipkp", partition_write_svg="ipppkp",
        partition_write_tikz="ipppkp", partition_write_html="ipppkp")


@dataclasses.dataclass(frozen=True)
class Event:
    """What happens at a critical value. `homogeneous` is its place (X, Y, Z), if it has one."""

    kind: str
    curves: tuple[int, ...]
    homogeneous: tuple[float, ...] | None
    text: str


@dataclasses.dataclass(frozen=True)
class FamilyCell:
    """An interval or a chamber has a `sample`, with one number for each parameter. A value has `value`, and
    `exact` in the scene format. `counts` and `form` are None if the members are no valid scenes."""

    index: int
    kind: Literal["interval", "value", "chamber"]
    sample: tuple[Fraction, ...] | None
    value: float | None
    exact: str | None
    counts: tuple[int, ...] | None
    form: str | None
    events: tuple[Event, ...]

    @property
    def number(self) -> Algebraic | None:
        """Of a value."""
        return None if self.exact is None else arrange(f"point({self.exact}, 0)").vertices[0].exact[0]


def _cell(index: int, data: dict[str, Any]) -> FamilyCell:
    sample = [data["sample"]] if data["kind"] == "interval" else data.get("sample")
    events = (Event(e["kind"], tuple(e["curves"]), tuple(map(float, e.get("homogeneous", ()))) or None,
                    e["text"]) for e in data.get("events", ()))
    return FamilyCell(index, data["kind"], tuple(map(rational, sample)) if sample else None,
                      float(data["value"]) if "value" in data else None, data.get("exact"),
                      data["counts"] and tuple(data["counts"].values()), data["form"], tuple(events))


class Family:
    """With one parameter, the `cells` ascend, and intervals and `values` alternate. With two, they are the
    chambers between the curves of the `boundary`."""

    def __init__(self, handle: Handle, run: Run, projective: bool) -> None:
        self._handle = handle
        self._run = run
        self._projective = projective
        data = json.loads(self.to_json(), parse_int=lambda text: int(text) if len(text) < 16 else float(text))
        self.parameters: list[str] = data["parameters"]
        self.boundary: list[str] = data.get("boundary", [])
        self.cells = [_cell(index, cell) for index, cell in enumerate(data["cells"])]
        self.values = [cell for cell in self.cells if cell.kind == "value"]

    def member(self, cell: FamilyCell | int) -> Scene:
        """The scene at the cell's value or sample."""
        index = self.cells[cell.index if isinstance(cell, FamilyCell) else cell].index
        return Scene._of(call(lib.agn_partition_cell_member, self._handle, index))

    def map(self, cell: FamilyCell | int) -> Map:
        return arrange(self.member(cell), projective=self._projective)

    def to_json(self) -> str:
        """What `agnesi family --json` prints."""
        return self._run.text(lib.agn_partition_write_json, self._handle)

    def to_html(self) -> str:
        """A page on which a slider or a click shows the members."""
        return self._run.text(lib.agn_partition_write_html, self._handle, None, self._run.options)

    def picture(self) -> Picture:
        return drawn(self._run, "partition", self._handle, None, self._run.options)

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __str__(self) -> str:
        return self._run.text(lib.agn_partition_write_text, self._handle)

    def __repr__(self) -> str:
        return f"<Family: {len(self.cells)} cells, {len({cell.form for cell in self.cells})} types>"


def _restore(saved: bytes) -> Handle:
    handle = Handle("partition")
    call(lib.agn_partition_merge, handle, saved, len(saved), b"<pickle>")
    return handle


Handle.savers["partition"] = lambda handle: (_restore, encode(Run().text(lib.agn_partition_save, handle)))


def family(template: object, parameters: object, *, oriented: bool = False, labelled: bool = False,
           projective: bool = False, contacts: bool = False, digits: int = 16, variables: Variables = None,
           seed: int = 0, threads: int = 0) -> Family:
    """`parameters` is a name, or two in a sequence. In a mapping, a name has None for all real values, a pair
    for a range, or one number."""
    run = Run(seed=seed, threads=threads)
    handle = template_family(template, variables, oriented, labelled, projective, contacts)
    if not isinstance(parameters, Mapping):
        parameters = dict.fromkeys(parameters if isinstance(parameters, (list, tuple)) else [parameters])
    for name, values in parameters.items():
        if isinstance(values, (tuple, list)):
            values = "..".join(f"({text_of(end)})" for end in values)
        text = str(name) if values is None else f"{name}={text_of(values)}"
        varies = "=" not in text or ".." in text
        call(lib.agn_family_add_unknown if varies else lib.agn_family_add_parameter, handle, encode(text))
    partition = run.make("partition", lib.agn_family_partition, handle, 1, 1,
                         whole(digits, "digits", MAX_DIGITS), run.options)
    return Family(partition, run, projective)
