"""A map on matplotlib's axes, and as a graph of NetworkX. Neither package is imported until it is needed."""
from __future__ import annotations

import importlib
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._library import InputError
from ._pictures import FILL_COLOUR, view_text

if TYPE_CHECKING:
    from ._maps import Map

INFINITY = "infinity"


def optional(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as cause:
        package = name.partition(".")[0]
        raise ImportError(f"this needs {package}; install it with: pip install {package}") from cause


def to_networkx(map_: Map, dual: bool) -> Any:
    graph = optional("networkx").MultiGraph()
    if dual:
        graph.add_nodes_from((face.index, {"bounded": face.bounded}) for face in map_.faces)
    else:
        graph.add_nodes_from((v.index, {"pos": (v.x, v.y), "curves": v.curves}) for v in map_.vertices)
    for edge in map_.edges:
        ends: Sequence[object]
        if dual:
            ends = edge.left, edge.right
        elif edge.closed:
            ends = [("oval", edge.index)] * 2
        else:
            ends = [INFINITY if end is None else end for end in (edge.source, edge.target)]
        graph.add_edge(*ends, key=edge.index, curves=edge.curves, left=edge.left, right=edge.right)
    return graph


def _patch(map_: Map, face: int, lines: list[list[Any]]) -> Any:
    if not map_.faces[face].bounded:
        raise InputError(f"face {face} is unbounded; Map.picture can fill it")
    path, boundary = optional("matplotlib.path").Path, map_.boundary(face)
    cycles = [[point for half in cycle for point in lines[half.edge][::1 if half.forward else -1]]
              for cycle in (boundary.outer, *boundary.holes)]
    outline = path.make_compound_path(*(path(cycle + cycle[:1], closed=True) for cycle in cycles))
    return optional("matplotlib.patches").PathPatch(outline, facecolor=f"#{FILL_COLOUR:06X}", linewidth=0)


def plot(map_: Map, axes: Any, view: Sequence[object] | None, fill: list[int], style: dict[str, Any]) -> Any:
    lines = map_.polylines(view=view)
    patches = [_patch(map_, face, lines) for face in fill]
    axes = optional("matplotlib.pyplot").gca() if axes is None else axes
    for patch in patches:
        axes.add_patch(patch)
    points: dict[int, list[Any]] = {}
    for edge, line in zip(map_.edges, lines):
        for item in edge.curves:
            points.setdefault(item, []).extend([*line, [math.nan, math.nan]])
    names = [label or text for label, text in zip(map_.scene.labels, map_.scene.items)]
    for item in sorted(points):
        axes.plot(*zip(*points[item]), **{"label": names[item].replace("$", r"\$"), **style})
    axes.plot([v.x for v in map_.vertices], [v.y for v in map_.vertices], "k.")
    axes.set_aspect("equal")
    if window := view_text(view):
        x0, x1, y0, y1 = (float(Fraction(end)) for end in window.decode().split(","))
        axes.set(xlim=(x0, x1), ylim=(y0, y1))
    return axes
