import gc
import math
import pathlib
import random
import re
import signal
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from decimal import Decimal
from fractions import Fraction

import agnesi
from agnesi import _library

try:
    import sympy
except ImportError:
    sympy = None

HEADERS = pathlib.Path(__file__).resolve().parents[2] / "include" / "agnesi"
LENS = {"a": "circle(0, 0, 1)", "b": "circle(1, 0, 1)"}


class Bindings(unittest.TestCase):
    def test_signatures_match_the_headers(self):
        letters = {"void": "-", "size_t": "z", "unsigned": "u", "uint32_t": "u", "uint64_t": "q", "bool": "b",
                   "double": "d", "agn_sink": "k", "agn_progress": "p", "agn_warning": "p"}

        def letter(declaration):
            if "*" in declaration:
                return "s" if re.match(r"const char \*(?!\*)", declaration) else "p"
            return letters.get(declaration.split()[0], "i")
        text = " ".join(" ".join(header.read_text() for header in HEADERS.glob("*.h")).split())
        for name, signature in _library.SIGNATURES.items():
            result, arguments = re.search(rf"AGN_API ([\w *]+?)agn_{name}\(([^)]*)\);", text).groups()
            declared = [result] + [a.strip() for a in arguments.split(",") if a != "void"]
            self.assertEqual("".join(map(letter, declared)), signature, name)

    def test_a_signal_stops_a_long_computation(self):
        def interrupt(*_):
            raise KeyboardInterrupt
        previous = signal.signal(signal.SIGALRM, interrupt)
        self.addCleanup(signal.signal, signal.SIGALRM, previous)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        with self.assertRaises(KeyboardInterrupt):
            agnesi.census("y^2 = x^3 + t", {"t": range(10**11)})

    def test_results_outlive_their_sources(self):
        vertex = agnesi.region(LENS, "a & b").map.vertices[0]
        gc.collect()
        self.assertEqual(vertex.exact[0], Fraction(1, 2))

    def test_errors(self):
        with self.assertRaisesRegex(agnesi.InputError, "<item 1>:1:5: 'sin'") as caught:
            agnesi.arrange("x", "y = sin(x)")
        self.assertEqual(caught.exception.column, 5)
        self.assertRaises(agnesi.LimitError, agnesi.curve, "x^999")
        for call in (lambda: agnesi.arrange("x", seed=-1), lambda: agnesi.arrange("x").sample(2),
                     lambda: agnesi.curve("x\ny"), lambda: agnesi.arrange("x").locate("1\0", 0),
                     lambda: agnesi.region(LENS, "c"), lambda: agnesi.arrange("x", method="fast")):
            self.assertRaises(agnesi.InputError, call)


class Maps(unittest.TestCase):
    def test_cells_and_location(self):
        loop = agnesi.arrange("y^2 = x^2 (x + 1)", "point(0.1, 5)")
        self.assertEqual(loop.counts, (2, 3, 3))
        inside = loop.locate(Fraction(-1, 2), 0)
        self.assertTrue(inside.bounded)
        self.assertEqual(loop.signs(inside), [-1, 0])
        self.assertEqual(loop.locate(*loop.sample(inside)), inside)
        edge = loop.locate(-1, 0)
        self.assertEqual((edge.source, edge.curves), (loop.locate(0, 0).index, (0,)))
        self.assertIn(inside.index, (edge.left, edge.right))
        self.assertEqual(loop.locate(0.1, "10/2").curves, (1,))

    def test_exact_coordinates(self):
        low, high = sorted(agnesi.arrange("x^2 = 2", "y = x").vertices, key=lambda vertex: vertex.x)
        x, y = high.exact
        self.assertEqual((x.coefficients, x.rational, float(x)), ((-2, 0, 1), None, math.sqrt(2)))
        self.assertLess(abs(x.approximate(60)**2 - 2), Fraction(1, 10**59))
        self.assertEqual(x, y)
        self.assertNotEqual(x, low.exact[0])
        huge = agnesi.arrange("point(10^5000, -1/3)").vertices[0]
        self.assertTrue(huge.x == math.inf and huge.exact == (10**5000, Fraction(-1, 3)))

    def test_polylines_lie_near_the_curve(self):
        points, = agnesi.arrange("circle(0, 0, 1)").polylines(1e-3)
        self.assertGreater(len(points), 20)
        self.assertTrue(all(abs(math.hypot(*point) - 1) <= 1e-3 for point in points))

    def test_files(self):
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            (folder / "a.svg").write_text('<svg><circle id="c" r="1"/><text>c</text></svg>',
                                          encoding="utf-16")
            with self.assertWarnsRegex(agnesi.ReadWarning, "<text>"):
                saved = agnesi.arrange(agnesi.read(folder / "a.svg"), "x")
            saved.save(folder / "map")
            loaded = agnesi.load(folder / "map")
        self.assertEqual((loaded.edges, loaded.scene.labels), (saved.edges, ["c", None]))

    def test_everything_shows_inline(self):
        for result in (agnesi.arrange(LENS),
                       agnesi.arrange(LENS).picture(view=(0, 1, 0, 1), fill=[1], title="<"),
                       agnesi.curve("x*y"), agnesi.pair("x", "y"), agnesi.region(LENS)):
            self.assertTrue(ElementTree.fromstring(result._repr_svg_()).findall(".//{*}path"))


class Results(unittest.TestCase):
    def test_curve(self):
        folium = agnesi.curve("x^3 + y^3 = 3xy")
        node, = folium.singularities
        self.assertEqual((folium.degree, node.type, node.milnor, node.exact), (3, "crunode", 1, (0, 0)))
        self.assertEqual(agnesi.curve("y^3 = x^5").singularities[0].name, "E8")
        self.assertEqual([flex.exact for flex in agnesi.curve("y = (x - 2)^3").flexes], [(2, 0)])

    def test_flexes_can_be_asked_for(self):
        self.assertEqual([flex.exact for flex in agnesi.curve("y = x^9", flexes=True).flexes], [(0, 0)])
        self.assertIsNone(agnesi.curve("y = x^3", flexes=False).flexes)

    def test_pair(self):
        result = agnesi.pair("(x - 5)(y - x^4)", "(x - 5) y")
        self.assertEqual((result.common, [p.multiplicity for p in result.intersections]), ("x - 5", [4]))
        self.assertIn("resultant", agnesi.pair("y = x^2", "y = x").explain().lower())

    def test_region(self):
        lens = agnesi.region(LENS, "a & b")
        self.assertAlmostEqual(float(lens.area()), 2 * math.pi / 3 - math.sqrt(3) / 2, 11)
        self.assertEqual(lens.faces, [lens.map.locate(0.5, 0).index])
        self.assertLess(abs(agnesi.region(f'path("{lens.path()}")').area() - lens.area()), Decimal("1e-10"))
        self.assertEqual(agnesi.region(LENS, "a ^ b").components, 2)
        self.assertIsNone(agnesi.region(LENS, "!a").area())

    def test_census(self):
        result = agnesi.census("x^2 + t*y^2 = 1", {"t": [Fraction(-1, 2), 0, 1, 2, 3]})
        self.assertEqual([(t.count, t.parameters["t"]) for t in result.types], [(3, 1), (2, 0)])
        self.assertEqual(agnesi.arrange(result.types[0].example).canonical_form(), result.types[0].form)


@unittest.skipUnless(sympy, "SymPy is not installed")
class SymPy(unittest.TestCase):
    def test_expressions_go_in_and_roots_come_out(self):
        u, v = sympy.symbols("u v")
        curves = sympy.Eq(v, u / 2), sympy.Poly((u**3 - 3 * u + 1) * (u**2 - 2), u, v)
        for point in agnesi.pair(*curves, variables=(u, v)).intersections:
            root = point.exact[0].to_sympy()
            self.assertIn(root, sympy.real_roots(curves[1].as_expr().subs(u, sympy.Symbol("x"))))
            self.assertAlmostEqual(float(root), point.x, 14)
        self.assertAlmostEqual(float(agnesi.region(u**2 + v**2 < 0.25, variables="u,v").area()), math.pi / 4,
                               11)

    def test_algebraic_numbers_go_both_ways(self):
        x, y = sympy.symbols("x y")
        for number in (sympy.Rational(-2, 3), 1 - sympy.sqrt(3), sympy.cbrt(2) + 1, sympy.cos(sympy.pi / 7),
                       sympy.CRootOf(y**5 - 4 * y + 1, 1), 2 * sympy.CRootOf(x**3 - 3 * x + 1, 0)):
            ours = agnesi.Algebraic.from_sympy(number)
            self.assertEqual(ours.coefficients[::-1],
                             tuple(sympy.minimal_polynomial(number, polys=True).all_coeffs()))
            self.assertAlmostEqual(float(ours), float(number), 13)
            self.assertEqual(agnesi.Algebraic.from_sympy(ours.to_sympy()), ours)
            crossing = agnesi.arrange(x - number, y - x)
            self.assertEqual(crossing.locate(ours, number).exact, (ours, ours))
        self.assertRaises(agnesi.InputError, agnesi.Algebraic.from_sympy, sympy.pi)

    def test_all_that_sympy_prints_is_one_curve(self):
        x, y = sympy.symbols("x y")
        draw = random.Random(1).randint
        for _ in range(20):
            f = sum(sympy.Rational(draw(-9, 9), draw(1, 3)) * (x - draw(0, 1))**draw(0, 3) * y**draw(0, 2)
                    for _ in range(4)) + y**11
            texts = (f, f.expand(), sympy.latex(f), sympy.latex(f.expand(), mul_symbol="dot"),
                     sympy.mathematica_code(f), sympy.maple_code(f), sympy.Poly(f, x, y))
            for text in texts:
                self.assertIsNotNone(agnesi.pair(text, f).common, text)


if __name__ == "__main__":
    unittest.main()
