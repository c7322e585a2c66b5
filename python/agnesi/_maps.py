"""The planar map of a scene."""
from __future__ import annotations

import ctypes
import dataclasses
import functools
import json
import math
import os
import pathlib
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from . import _bridges
from ._degeneracies import Degeneracies, find_degeneracies
from ._envelopes import Envelope
from ._library import (MAX_DIGITS, NONE, Cell, Handle, InputError, Isolator, Method, Run, declare, decode,
                       encode, indices, lib, take_string, whole)
from ._numbers import Coordinates, Point, coordinates, rational, text_of
from ._pictures import FILL_COLOUR, Picture, drawn, picture_options, replace_file, view_text
from ._scenes import Path, Scene, Variables

declare(map_substitution="sp",
        arrange="pppp", map_free="-p", map_scene="pp", map_num_vertices="zp", map_num_edges="zp",
        map_num_faces="zp", map_locate="ipsspp", map_type="ppupp", map_save="ipkp", map_load="pszspp",
        map_write_json="ippkp", map_write_svg="ippkp", map_write_html="ippkp", json_options_new="p",
        json_options_free="-p", json_options_set_digits="-pu", json_options_set_polylines="ipdsp",
        map_areas="ppupp", areas_free="-p", areas_at="spz",
        vertex_exact="ppz", sampler_new="pp", sampler_free="-p", sampler_point="-pzpp", sampler_sign="ipzz",
        map_insert="ippp", map_validate="ipp", map_num_stats="zp", map_stat_name="spz", map_stat_value="dpz",
        half_edge_next="zpz", face_boundary="zpz", face_holes="zpzpz", face_isolated_vertices="zpzpz",
        vertex_half_edge="zpz", map_is_projective="bp", edge_is_twisted="bpz", picture_show="-pib",
        map_remove="ippzp", overlay="ppppp", map_shoot="ppssip", ray_free="-p", ray_meets="bpp",
        ray_decimals="-pupp", ray_exact="pp", picture_show_ray="-pp")
FLOAT_DIGITS, DISC = 17, 4
Direction = Literal["up", "down", "left", "right"]
DIRECTIONS = ("up", "down", "left", "right")


@dataclasses.dataclass(frozen=True)
class Vertex(Point):
    """`curves` are the items that hold it. Only a vertex without edges has a `face`."""

    index: int
    curves: tuple[int, ...]
    face: int | None


@dataclasses.dataclass(frozen=True)
class Edge:
    """An end is None at infinity, and both are for a closed oval. `left` and `right` are faces.

    In the projective plane only a closed edge lacks ends. Left and right change places along a `twisted`
    edge; a closed one is then one-sided.
    """

    index: int
    source: int | None
    target: int | None
    left: int
    right: int
    curves: tuple[int, ...]
    closed: bool
    twisted: bool = False


@dataclasses.dataclass(frozen=True)
class Face:
    index: int
    bounded: bool
    orientable: bool = True
    sources: tuple[int, ...] = ()  # in an overlay, the face of each map that holds it


@dataclasses.dataclass(frozen=True)
class HalfEdge:
    """An edge that is taken from its source to its target, or, unless `forward`, back."""

    edge: int
    forward: bool


@dataclasses.dataclass(frozen=True)
class Boundary:
    """The cycles around a face, each with the face on its left, and the vertices that lie alone in it.

    `outer` is empty if the face surrounds the whole scene. For other unbounded faces it passes infinity.
    In the projective plane it is empty if the face is not orientable, and the hand changes at each twist.
    """

    outer: list[HalfEdge]
    holes: list[list[HalfEdge]]
    isolated: list[int]


@dataclasses.dataclass(frozen=True)
class Hit(Point):
    """Where a ray first meets a map."""

    cell: Vertex | Edge


def _exact_hit(ray: Handle) -> Coordinates:
    return coordinates(Handle("exact", lib.agn_ray_exact(ray)))


def edges_and_faces(data: Any) -> tuple[list[Edge], list[Face]]:
    return ([Edge(i, e["source"], e["target"], e["left"], e["right"], tuple(e["curves"]), "closed" in e,
                  e.get("twisted", e.get("one_sided", False)))
             for i, e in enumerate(data["edges"])],
            [Face(i, f["bounded"], f.get("orientable", True), tuple(f.get("from", ())))
             for i, f in enumerate(data["faces"])])


def json_options(digits: int) -> Handle:
    options = Handle("json_options")
    lib.agn_json_options_set_digits(options, whole(digits, "digits", MAX_DIGITS))
    return options


def distinctions(oriented: bool, labelled: bool, projective: bool = False, contacts: bool = False) -> int:
    return bool(oriented) | bool(labelled) << 1 | bool(projective) << 2 | bool(contacts) << 3


def _exact_vertex(handle: Handle, run: Run, index: int) -> Coordinates:
    if handle.kind != "map":
        raise InputError("the map has changed since this vertex was taken from it")
    return coordinates(Handle("exact", run.watch(lib.agn_vertex_exact, run.watching(handle), index)))


def json_integer(digits: str) -> int | float:
    """A whole coordinate may be beyond the range of floats."""
    return int(digits) if len(digits) < 20 else float(digits)


class Map:
    """Vertices, edges and faces, which refer to each other by index. It comes from arrange() or load()."""

    def __init__(self, handle: Handle, run: Run) -> None:
        self._handle = run.watching(handle)
        self._run = run

    @functools.cached_property
    def counts(self) -> tuple[int, int, int]:
        """The numbers of vertices, edges and faces, without building their lists."""
        return (lib.agn_map_num_vertices(self._handle), lib.agn_map_num_edges(self._handle),
                lib.agn_map_num_faces(self._handle))

    @property
    def projective(self) -> bool:
        return bool(lib.agn_map_is_projective(self._handle))

    def _edit(self, function: Any, *arguments: object) -> None:
        """Changes the map in place. What was taken from it before can no longer reach it."""
        old = self._handle
        if old.recipe and old.recipe[0] is Handle.lend:
            raise InputError("this map belongs to another result; change agnesi.arrange(map.scene) instead")
        new = Handle("map", old._as_parameter_.value, old.owner or old)
        items = lib.agn_scene_num_items(lib.agn_map_scene(old))
        try:
            self._run.call(function, self._run.watching(old), *arguments)
        finally:
            if lib.agn_scene_num_items(lib.agn_map_scene(old)) != items:
                old.kind, old.recipe = "former map", None
                run = self._run
                self.__dict__.clear()
                Map.__init__(self, new, run)

    def insert(self, *sources: object, variables: Variables = None) -> None:
        """Adds items, numbered after the map's own. Vertices, edges and faces are numbered afresh."""
        self._edit(lib.agn_map_insert, Scene(*sources, variables=variables)._handle)

    def remove(self, *items: int | str) -> None:
        """Removes items, by number or label; the others close ranks. All cells are numbered afresh."""
        scene, chosen = lib.agn_map_scene(self._handle), []
        count = lib.agn_scene_num_items(scene)
        for item in items:
            found = ([i for i in range(count) if lib.agn_scene_item_label(scene, i) == encode(item)]
                     if isinstance(item, str) else [whole(item, "an item", count - 1)])
            if not found:
                raise InputError(f"no item has the label {item!r}")
            chosen += found
        self._edit(lib.agn_map_remove, (ctypes.c_size_t * len(chosen))(*chosen), len(chosen))

    def overlay(self, other: Map) -> Map:
        """The map of this one's items and then the other's, whose faces have `sources`."""
        run = self._run
        return Map(run.make("map", lib.agn_overlay, self._handle, other._handle, run.options), run)

    @functools.cached_property
    def scene(self) -> Scene:
        return Scene._of(lib.agn_scene_copy(lib.agn_map_scene(self._handle)))

    @property
    def substitution(self) -> str | None:
        """What ran instead of the method or the isolator that was named, and why; None if those ran."""
        note = lib.agn_map_substitution(self._handle)
        return decode(note) if note else None

    @property
    def stats(self) -> dict[str, float]:
        """Stage times and counters, as `--stats` prints them."""
        return {decode(lib.agn_map_stat_name(self._handle, i)): lib.agn_map_stat_value(self._handle, i)
                for i in range(lib.agn_map_num_stats(self._handle))}

    @functools.cached_property
    def degeneracies(self) -> Degeneracies:
        return find_degeneracies(self._run.watching(self._handle), self._run)

    def to_json(self, digits: int = 12) -> str:
        """What `agnesi arrange --json` prints."""
        return self._run.text(lib.agn_map_write_json, self._handle, json_options(digits))

    @functools.cached_property
    def _cells(self) -> tuple[list[Vertex], list[Edge], list[Face]]:
        data = json.loads(self.to_json(FLOAT_DIGITS), parse_int=json_integer)
        return ([Vertex._read(v, functools.partial(_exact_vertex, self._handle, self._run, i),
                              i, tuple(v["curves"]), v.get("face")) for i, v in enumerate(data["vertices"])],
                *edges_and_faces(data))

    @property
    def vertices(self) -> Sequence[Vertex]:
        return self._cells[0]

    @property
    def edges(self) -> Sequence[Edge]:
        return self._cells[1]

    @property
    def faces(self) -> Sequence[Face]:
        return self._cells[2]

    def locate(self, x: object, y: object) -> Vertex | Edge | Face:
        """The cell that holds a point. Coordinates mean what they print as, so 0.1 is one tenth."""
        cell = Cell()
        self._run.call(lib.agn_map_locate, self._handle, encode(text_of(x)), encode(text_of(y)),
                       ctypes.byref(cell))
        cells: Sequence[Vertex | Edge | Face] = (self.faces, self.edges, self.vertices)[cell.kind]
        return cells[int(cell.index)]

    def _ray(self, x: object, y: object, direction: Direction) -> Handle:
        if direction not in DIRECTIONS:
            raise InputError(f"the direction must be one of {DIRECTIONS}, not {direction!r}")
        return self._run.make("ray", lib.agn_map_shoot, self._handle, encode(text_of(x)), encode(text_of(y)),
                              DIRECTIONS.index(direction))

    def shoot(self, x: object, y: object, direction: Direction = "up") -> Hit | None:
        """The first point of the map on the open ray from (x, y); its start, if it runs along an edge."""
        ray, cell = self._ray(x, y, direction), Cell()
        if not lib.agn_ray_meets(ray, ctypes.byref(cell)):
            return None
        texts = [ctypes.create_string_buffer(FLOAT_DIGITS + 40) for _ in "xy"]
        lib.agn_ray_decimals(ray, FLOAT_DIGITS, *texts)
        index = int(cell.index)
        return Hit(float(texts[0].value), float(texts[1].value), functools.partial(_exact_hit, ray),
                   self.edges[index] if cell.kind == 1 else self.vertices[index])

    def envelope(self, *, upper: bool = False) -> Envelope:
        """Which items are lowest, or highest, over which intervals of x."""
        return Envelope(self._handle, self._run, bool(upper))

    def _face_index(self, face: Face | int) -> int:
        return whole(face.index if isinstance(face, Face) else face, "a face", self.counts[2] - 1)

    def _spokes(self, first: int) -> list[int]:
        spokes = [] if first == NONE else [first]
        while spokes and (half := lib.agn_half_edge_next(self._handle, spokes[-1] ^ 1)) != first:
            spokes.append(half)
        return spokes

    def _cycle(self, first: int) -> list[HalfEdge]:
        cycle: list[HalfEdge] = []
        half, mirrored = first, False
        while half != NONE and (half != first or mirrored or not cycle):
            cycle.append(HalfEdge(half // 2, half % 2 == 0))
            mirrored ^= lib.agn_edge_is_twisted(self._handle, half // 2)
            half = self._spokes(half ^ 1)[-1] if mirrored else lib.agn_half_edge_next(self._handle, half)
        return cycle

    def boundary(self, face: Face | int) -> Boundary:
        index = self._face_index(face)
        return Boundary(self._cycle(lib.agn_face_boundary(self._handle, index)),
                        [self._cycle(half) for half in indices(lib.agn_face_holes, self._handle, index)],
                        indices(lib.agn_face_isolated_vertices, self._handle, index))

    def around(self, vertex: Vertex | int) -> list[HalfEdge]:
        """The half-edges that leave the vertex, clockwise."""
        index = whole(vertex.index if isinstance(vertex, Vertex) else vertex, "a vertex", self.counts[0] - 1)
        return [HalfEdge(half // 2, half % 2 == 0)
                for half in self._spokes(lib.agn_vertex_half_edge(self._handle, index))]

    def sample(self, face: Face | int) -> tuple[Fraction, Fraction]:
        """A point strictly inside the face."""
        sampler = Handle("sampler", lib.agn_sampler_new(self._handle))
        x, y = ctypes.c_char_p(), ctypes.c_char_p()
        lib.agn_sampler_point(sampler, self._face_index(face), ctypes.byref(x), ctypes.byref(y))
        return rational(decode(x.value or b"")), rational(decode(y.value or b""))

    def areas(self, digits: int = 12) -> list[Decimal | None]:
        """The area of each face, proved to be within 10^-digits times itself; None if it is unbounded."""
        areas = Handle("areas", self._run.call(lib.agn_map_areas, self._handle,
                                               whole(digits, "digits", MAX_DIGITS), self._run.options))
        texts = (lib.agn_areas_at(areas, face) for face in range(self.counts[2]))
        return [Decimal(decode(text)) if text else None for text in texts]

    def signs(self, face: Face | int) -> list[int]:
        """The sign of each item's polynomial on the face; 0 for bounded and clipped items."""
        sampler, index = Handle("sampler", lib.agn_sampler_new(self._handle)), self._face_index(face)
        return [lib.agn_sampler_sign(sampler, index, item) for item in range(len(self.scene))]

    def polylines(self, tolerance: float = 0, view: Sequence[object] | None = None) -> list[list[Any]]:
        """For each edge, points [x, y] within the tolerance of it; 0 takes about a thousandth of the view.

        Where a projective edge passes through infinity, [nan, nan] stands between its parts.
        """
        if not 0 <= tolerance < math.inf:
            raise InputError(f"the tolerance must be finite and not negative, not {tolerance}")
        options = json_options(FLOAT_DIGITS)
        self._run.call(lib.agn_json_options_set_polylines, options, float(tolerance), view_text(view))
        data = json.loads(self._run.text(lib.agn_map_write_json, self._handle, options), parse_int=float)
        gap = [[math.nan, math.nan]]
        return [edge["polyline"] if "polyline" in edge else
                [point for line in edge["polylines"] for point in gap + line][1:] for edge in data["edges"]]

    def canonical_form(self, *, oriented: bool = False, labelled: bool = False,
                       contacts: bool = False) -> str:
        """A string that two maps share if and only if they have the same topological type."""
        chosen = distinctions(oriented, labelled, contacts=contacts)
        return take_string(self._run.call(lib.agn_map_type, self._handle, chosen, self._run.options))

    def picture(self, *, view: Sequence[object] | None = None, size: int = 480, title: str | None = None,
                fill: Iterable[Face | int] = (), disc: bool | None = None,
                rays: Iterable[tuple[object, object, Direction]] = ()) -> Picture:
        """`view` is (x0, x1, y0, y1), and `size` the longer side in pixels. A `disc` has the whole plane,
        with infinity as its rim; that is the default for a projective map."""
        options = picture_options(view, size, title)
        for ray in rays:
            lib.agn_picture_show_ray(options, self._ray(*ray))
        if disc is not None:
            lib.agn_picture_show(options, DISC, bool(disc))
        faces = [self._face_index(face) for face in fill]
        if faces:
            lib.agn_picture_fill_faces(options, (ctypes.c_size_t * len(faces))(*faces), len(faces),
                                       FILL_COLOUR)
        return drawn(self._run, "map", self._handle, options)

    def plot(self, axes: Any = None, *, view: Sequence[object] | None = None,
             fill: Iterable[Face | int] = (), **style: Any) -> Any:
        """Draws on matplotlib's axes, by default the current ones, and returns them. Each item is one
        labelled line, to which `style` goes. Only bounded faces can be filled."""
        return _bridges.plot(self, axes, view, [self._face_index(face) for face in fill], style)

    def to_networkx(self, *, dual: bool = False) -> Any:
        """A MultiGraph whose keys are the edges' indices, and whose nodes are the vertices' or, for the dual,
        the faces'. Unbounded edges end in the node "infinity", and a closed edge loops at ("oval", index)."""
        return _bridges.to_networkx(self, dual)

    def to_html(self) -> str:
        """A page on which to explore the map."""
        return self._run.text(lib.agn_map_write_html, self._handle, None)

    def save(self, path: Path) -> None:
        replace_file(path, self._run.text(lib.agn_map_save, self._handle))

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __repr__(self) -> str:
        return "<Map: {} vertices, {} edges, {} faces>".format(*self.counts)


def arrange(*sources: object, variables: Variables = None, method: Method = "auto", seed: int = 0,
            threads: int = 0, incremental: bool = False, projective: bool = False,
            isolator: Isolator = "auto") -> Map:
    """The map of the scene that the sources make; see Scene. With 0 threads it takes all cores."""
    run = Run(method, seed, threads, incremental, projective, isolator)
    scene = Scene(*sources, variables=variables)
    return Map(run.make("map", lib.agn_arrange, scene._handle, run.options), run)


def _restore(saved: bytes) -> Handle:
    run = Run()
    return run.make("map", lib.agn_map_load, saved, len(saved), b"<pickle>", run.options)


Handle.savers["map"] = lambda handle: (_restore, encode(Run().text(lib.agn_map_save, handle)))


def load(path: Path) -> Map:
    """A map from Map.save, or from `agnesi arrange --save`."""
    run, data = Run(), pathlib.Path(path).read_bytes()
    return Map(run.make("map", lib.agn_map_load, data, len(data), os.fsencode(path), run.options), run)
