"""Pins the public Python interface of Agnesi 1.0.0. Standard library only. `python3 client.py` prints "ok"."""
# flake8: noqa
import importlib.util
import json
import math
import pathlib
import tempfile
import warnings
from decimal import Decimal
from fractions import Fraction

import agnesi
from agnesi import (AgnesiError, Algebraic, Census, CensusType, Curve, Edge, Face, InputError, Intersection,
                    LimitError, Map, Pair, Picture, Point, ReadWarning, Region, Scene, Singularity, Vertex,
                    arrange, census, curve, load, pair, read, region)

if not __debug__:
    raise SystemExit("run this without -O")


def failure(kind, function, *arguments):
    try:
        function(*arguments)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


assert int(agnesi.__version__.split(".")[0]) >= 1 and all(hasattr(agnesi, name) for name in agnesi.__all__)
OPTIONS = dict(variables="u,v", method="general", seed=7, threads=1)

# Scenes and errors
scene = Scene({"cubic": "y^2 = x^3 - x"}, ["circle(0, 0, 1)"])
assert len(scene) == len(scene.items) == 2 and scene.labels == ["cubic", None]
assert Scene(str(scene)).labels == scene.labels and len(Scene(scene, "u = v", variables=("u", "v"))) == 3
error = failure(InputError, arrange, "x = 1\nx + ?")
assert isinstance(error, ValueError) and isinstance(error, AgnesiError) and (error.line, error.column) == (2, 5)
assert isinstance(failure(LimitError, arrange, "x^1000000000000 = y"), AgnesiError)

# Maps: the circle touches the cubic at (-1, 0) and (1, 0)
m = arrange(scene, "circle(-9, 0, 1)", "point(-9, 0)")
assert isinstance(m, Map) and m.counts == (len(m.vertices), len(m.edges), len(m.faces)) == (3, 6, 5)
assert len(m.scene) == 4 and sum(f.bounded for f in m.faces) == 3
vertex, edge, face = m.locate(-1, 0), m.locate(0.6, Fraction(4, 5)), m.locate("1/2", Decimal(0))
assert isinstance(vertex, Vertex) and isinstance(edge, Edge) and isinstance(face, Face)
assert (m.vertices[vertex.index], m.edges[edge.index], m.faces[face.index]) == (vertex, edge, face)
assert (vertex.x, vertex.y, vertex.curves, vertex.face, vertex.exact) == (-1, 0, (0, 1), None, (-1, 0))
assert m.locate(-9, 0).face == m.locate(-9, 0.5).index and edge.curves == (1,) and not edge.closed
assert (edge.right if edge.source == vertex.index else edge.left) == face.index
oval = m.locate(-8, 0)
assert oval.closed and oval.source is None and oval.target is None
assert m.signs(face) == m.signs(face.index) == [1, -1, 1, 0] and all(m.locate(*m.sample(f)) == f for f in m.faces)
assert all(abs(math.hypot(x, y) - 1) <= 0.01 for x, y in m.polylines(tolerance=0.01, view=(-2, 2, -2, 2))[edge.index])
data = json.loads(m.to_json(digits=20))
assert data["format"] == "agnesi-arrangement" and data["counts"]["faces"] == 5 and "<html" in m.to_html()
form = arrange(scene).canonical_form(oriented=True, labelled=True)
assert arrange("v^2 = u^3 - u", "u^2 + v^2 = 1", **OPTIONS).canonical_form(oriented=True, labelled=True) == form
assert arrange("y^2 = x^3 - x", method="paper").canonical_form() == "*[{o}]"
picture = m.picture(view=(-11, 2, -3, 3), size=200, title="Title", fill=[face])
assert isinstance(picture, Picture) and "<svg" in picture.svg and "Title" in picture.svg

# Files
with tempfile.TemporaryDirectory() as folder:
    path = pathlib.Path(folder, "file")
    picture.save(path)
    assert path.read_text(encoding="utf-8") == picture.svg
    m.save(path)
    assert load(path).edges == m.edges and load(str(path)).locate(0.5, 0).index == face.index
    path.write_text("u v = 1\n")
    assert arrange(read(path, variables="u,v")).counts == (0, 2, 3)
    path.write_text("<svg xmlns='http://www.w3.org/2000/svg'><circle id='c' r='1'/><text>a</text></svg>")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert read(path).labels == ["c"] and [w.category for w in caught] == [ReadWarning]

# Curves and exact numbers
c = curve("(u^2 - 2)^2 = v^3", **OPTIONS)
assert isinstance(c, Curve) and (c.degree, c.components, c.ovals, c.map.counts) == (4, 1, 0, (2, 3, 2))
low, high = sorted(c.singularities, key=lambda s: s.x)
assert isinstance(high, Singularity) and math.isclose(high.x, math.sqrt(2)) and high.y == 0
assert (high.type, high.name, high.multiplicity, high.milnor, high.half_branches) == ("cusp", "A2", 2, 2, 2)
assert c.explain() and "cusp" in str(c) and len(json.loads(c.to_json())["singularities"]) == 2
assert curve("(x - y)^2").factors == [("x - y", 2)] and curve("(x^2 + y^2 - 1)(x^2 + y^2 - 4)").ovals == 2
(flex,) = curve("y = x^3").flexes
assert isinstance(flex, Point) and (flex.x, flex.y) == flex.exact == (0, 0)
root, zero = high.exact
assert isinstance(root, Algebraic) and (root.polynomial, root.coefficients) == ("x^2 - 2", (-2, 0, 1))
assert root.interval[0] < math.sqrt(2) < root.interval[1] and root.rational is None and zero.rational == 0
assert abs(root.approximate(digits=40)**2 - 2) < Fraction(1, 10**39) and math.isclose(float(root), math.sqrt(2))
assert root != low.exact[0] and len({root, pair("y^2 = 2", "x = 0").intersections[1].exact[1]}) == 1
if importlib.util.find_spec("sympy"):
    assert root.to_sympy()**2 == 2
else:
    failure(ImportError, root.to_sympy)

# Pairs
p = pair("v^2 = u^3 - u + 1", "u + 2v = 2", **OPTIONS)
assert isinstance(p, Pair) and p.common is None and all(isinstance(i, Intersection) for i in p.intersections)
assert sorted((i.x, i.y, i.type, i.multiplicity) for i in p.intersections) == [(0, 1, "touch", 2),
                                                                               (0.25, 0.875, "cross", 1)]
assert (Fraction(1, 4), Fraction(7, 8)) in [i.exact for i in p.intersections] and p.map.counts[0] == 2
assert p.explain() and json.loads(p.to_json())["bezout"]["total"] == 3 and pair("x y", "x (y - 1)").common == "x"

# Regions
ring = region({"a": "circle(0, 0, 2)", "b": "u^2 + v^2 < 1"}, "a - b", **OPTIONS)
assert isinstance(ring, Region) and (ring.components, ring.holes, ring.bounded) == (1, 1, True)
assert abs(ring.area(digits=30) / 3 - Decimal("3.141592653589793238462643383279")) < Decimal("1e-25")
assert ring.faces == [ring.map.locate(1.5, 0).index] and "A" in ring.path(digits=6)
assert json.loads(ring.to_json(digits=6))["holes"] == 1
assert "Ring" in ring.picture(view=(-3, 3, -3, 3), size=100, title="Ring").svg
assert region("y > x^2").area() is None and region("y > x^2").path() is None

# Censuses
family = census("y^2 = x^3 + a*x + b", {"a": range(-3, 4), "b": "-3..3"})
assert isinstance(family, Census) and (family.scenes, family.skipped) == (49, 0)
assert [t.count for t in family.types] == [39, 7, 1, 1, 1] and "<svg" in family.picture(top=2).svg
two = family.types[1]
assert isinstance(two, CensusType) and two.parameters == {"a": -1, "b": 0}
assert arrange(two.example).canonical_form() == two.form == "*[{o}]" and census("t x", {"t": [0, 1]}).skipped == 1
assert census("u = t v", {"t": [1, 2]}, samples=5, seed=1, oriented=True, labelled=True, variables="u,v",
              threads=1).types[0].count == 5
assert all("<svg" in shown._repr_svg_() for shown in (m, c, p, ring, family, picture))
print("ok")
