"""The vertices of a map that are no simple crossings, and the edges that items share."""
from __future__ import annotations

import ctypes
import dataclasses

from ._library import NONE, Handle, Run, declare, decode, indices, lib

declare(map_degeneracies="ppp", degeneracies_free="-p", degeneracies_num_vertices="zp",
        degeneracies_vertex="zpz", degeneracies_num_pairs="zpz", degeneracies_pair="zpzzpp",
        degeneracies_num_overlaps="zp", degeneracies_num_edges="zpz", degeneracies_edge="zpzz",
        degeneracies_name="spz", degeneracies_write_text="ipubkp", edge_items="zpzpz")


@dataclasses.dataclass(frozen=True)
class Degeneracies:
    """`vertices` takes the index of each degenerate vertex to the pairs of items through it, and each pair to
    its intersection multiplicity, or to None where they overlap. `overlaps` takes items to the edges that
    they share. `names` says in words what each of those vertices is. Printing it gives the program's
    report."""

    vertices: dict[int, dict[tuple[int, int], int | None]]
    overlaps: dict[tuple[int, ...], list[int]]
    names: dict[int, str]
    _text: str = dataclasses.field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._text


def _pairs(found: Handle, index: int) -> dict[tuple[int, int], int | None]:
    first, second = ctypes.c_size_t(), ctypes.c_size_t()
    pairs = {}
    for pair in range(lib.agn_degeneracies_num_pairs(found, index)):
        number = lib.agn_degeneracies_pair(found, index, pair, ctypes.byref(first), ctypes.byref(second))
        pairs[first.value, second.value] = None if number == NONE else number
    return pairs


def find_degeneracies(map_handle: Handle, run: Run) -> Degeneracies:
    found = run.make("degeneracies", lib.agn_map_degeneracies, map_handle)
    vertices = {lib.agn_degeneracies_vertex(found, i): _pairs(found, i)
                for i in range(lib.agn_degeneracies_num_vertices(found))}
    overlaps = [[lib.agn_degeneracies_edge(found, i, k)
                 for k in range(lib.agn_degeneracies_num_edges(found, i))]
                for i in range(lib.agn_degeneracies_num_overlaps(found))]
    return Degeneracies(vertices, {tuple(indices(lib.agn_edge_items, map_handle, edges[0])): edges
                                   for edges in overlaps},
                        {v: decode(lib.agn_degeneracies_name(found, i)) for i, v in enumerate(vertices)},
                        run.text(lib.agn_degeneracies_write_text, found, 12, False))
