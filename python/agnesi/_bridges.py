"""A map on matplotlib's axes, and as a graph of NetworkX. Neither package is imported until it is needed."""
from __future__ import annotations

import importlib
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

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
