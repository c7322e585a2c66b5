"""agnesi region: closed forms, the laws of Boolean algebra, boundaries and errors."""
import math
import random
import unittest
from decimal import Decimal, getcontext

from support import ProgramTest

getcontext().prec = 70
PI = Decimal("3.141592653589793238462643383279502884197169399375105820974944592307816")
LENS = "a: circle(0, 0, 1)\nb: circle(1, 0, 1)"
SLOTS = ('a: path("M0 1 H-3 A1 1 0 0 1 -3 -1 H0 A1 1 0 0 1 0 1Z")\n'
         'b: path("M0 -1 H3 A1 1 0 0 1 3 1 H0 A1 1 0 0 1 0 -1Z")')
TWICE = "M0 0 H2 V2 H0 Z M1 1 H3 V3 H1 Z"
# The scene, the expression, the area, and the numbers of components and holes.
CLOSED_FORMS = [
    (LENS, "a & b", 2 * PI / 3 - Decimal(3).sqrt() / 2, 1, 0),
    (LENS, "a ^ b", 2 * PI / 3 + Decimal(3).sqrt(), 2, 0),
    (LENS, "a - a", 0, 0, 0),
    (SLOTS, "a & b", PI, 1, 0),
    ("clip(x^3 + y^3 < 3xy, x > 0, y > 0)", "0", Decimal("1.5"), 1, 0),
    ("y^2 < x^2 (1 - x)\nx > 0", "0 & 1", Decimal(8) / 15, 1, 0),
    ("(x^2 + y^2)^2 < 2(x^2 - y^2)", "0", 2, 2, 0),
    ("(x^2 + y^2 - x)^2 < x^2 + y^2", "0", 3 * PI / 2, 1, 0),
    ("(x^2 + y^2)^3 < 4 x^2 y^2", "0", PI / 2, 4, 0),
    ("y > x^4\ny < 1", "0 & 1", Decimal("1.6"), 1, 0),
    ("x > y^2\nx < 1", "0 & 1", Decimal(4) / 3, 1, 0),
    ("clip(xy < 1, x > 1, x < 2, y > 0)", "0", Decimal(2).ln(), 1, 0),
    ("clip(y^2 < 2x^2, x > 0, x < 1)", "0", Decimal(2).sqrt(), 1, 0),
    ("rotate(x^2/4 + y^2 < 1, 36)", "0", 2 * PI, 1, 0),
    ('a: path("M-1 -1 H1 V1 H-1Z")\nb: rotate(path("M-1 -1 H1 V1 H-1Z"), 45)', "a & b",
     8 * (Decimal(2).sqrt() - 1), 1, 0),
    ("circle(0, 0, 2)\ncircle(0, 0, 1)", "0 - 1", 3 * PI, 1, 1),
    ("circle(0, 0, 2)\ncircle(1, 0, 1)", "0 - 1", 3 * PI, 1, 0),
    ("circle(0, 0, 1)\ncircle(2, 0, 1)", "*", 2 * PI, 2, 0),
    ("(x^2 + y^2 - 1)(x - y)^2 <= 0", "0", PI, 1, 0),
    ("x^2 + y^2 <= 0\ncircle(1, 1, 0)", "*", 0, 0, 0),
    ("circle(1e30, 0, 1e-30)", "0", PI / 10**60, 1, 0),
    ("(x - 1e9)^2 + (y + 1e9)^2 (y + 1e9 - 1)(y + 1e9) < 0", "0", PI / 8, 1, 0),
    ('path("M0 0 L2 2 V0 L0 2")', "0", 2, 2, 0),
    (f'path("{TWICE}")', "0", 7, 1, 0),
    (f'path("{TWICE}", evenodd)', "0", 6, 2, 0),
    ('path("M0 0 H3 V3 H0 Z M1 1 V2 H2 V1 Z")', "0", 8, 1, 1),
    ('path("M0 0 C5 0 -3 0 1 0 V1 H0 Z")', "0", 1, 1, 0),
    ('path("M0 0 C3 0 0 3 0 0")', "0", Decimal("1.35"), 1, 0),
    ('path("M0 0 Q1 2 2 0")', "0", Decimal(4) / 3, 1, 0),
    ('path("M-2 0 A2 1 0 0 0 2 0")', "0", PI, 1, 0),
]


def coarse_shape(draw):
    def point():
        return f"{draw.randint(0, 3)} {draw.randint(0, 3)}"

    def command():
        return draw.choice([f"L{point()}", f"L{point()}", f"Q{point()} {point()}",
                            f"C{point()} {point()} {point()}",
                            f"a1 1 0 0 {draw.randint(0, 1)} {draw.choice(['1 1', '-2 0', '0 2'])}"])

    return draw.choice([
        f'path("M{point()} {command()} {command()} {command()}")',
        f'path("M{point()} {command()} {command()} {command()}", evenodd)',
        f'path("M{point()} L{point()} {point()} {point()} Z")',
        f"circle({point().replace(' ', ', ')}, {draw.randint(1, 2)})",
        f"clip(circle(1, 1, 2), x + y > {draw.randint(0, 3)})"])


class RegionTest(ProgramTest):
    def region(self, scene, expression, *flags):
        return self.json("region", "-", expression, *flags, stdin=scene, parse_float=Decimal)

    def assert_area(self, found, expected, digits=12):
        self.assertLessEqual(abs(found - expected), Decimal(expected) / 10**digits)

    def test_closed_forms(self):
        for scene, expression, area, components, holes in CLOSED_FORMS:
            with self.subTest(scene=scene, expression=expression):
                region = self.region(scene, expression)
                self.assert_area(region["area"], area)
                self.assertEqual((region["components"], region["holes"]), (components, holes))

    def test_many_digits_under_another_shear(self):
        for scene, expression, area, *_ in CLOSED_FORMS[:7] + CLOSED_FORMS[9:15] + CLOSED_FORMS[-3:]:
            with self.subTest(scene=scene, expression=expression):
                self.assert_area(self.region(scene, expression, "--digits", 50, "--seed", 7)["area"], area,
                                 50)

    def test_unbounded_regions(self):
        for scene, expression, components, holes in [(LENS, "!a", 1, 1), (LENS, "a | !a", 1, 0),
                                                     ("xy > 0", "0", 2, 0),
                                                     ("y^2 < x^3 - x", "0", 2, 0), ("x^2 > 0", "0", 1, 0),
                                                     ("y^2 < 1\ncircle(0, 0, 1)", "0 - 1", 2, 0),
                                                     ("", "!*", 1, 0)]:
            with self.subTest(scene=scene, expression=expression):
                region = self.region(scene, expression)
                self.assertEqual((region["area"], region["path"]), (None, None))
                self.assertEqual((region["components"], region["holes"]), (components, holes))

    def test_laws_on_a_coarse_grid(self):
        draw = random.Random(7)
        for _ in range(20):
            scene = f"a: {coarse_shape(draw)}\nb: {coarse_shape(draw)}"
            with self.subTest(scene=scene):
                a, b, union, meet, dual_union, dual_meet = (
                    self.region(scene, e) for e in ("a", "b", "a | b", "a & b", "!(!a & !b)", "!(!a | !b)"))
                self.assert_area(union["area"] + meet["area"], a["area"] + b["area"], 11)
                self.assertEqual({**union, "expression": 0}, {**dual_union, "expression": 0})
                self.assertEqual({**meet, "expression": 0}, {**dual_meet, "expression": 0})

    def test_a_path_reads_back_as_its_region(self):
        for scene, expression in [(LENS, "a - b"), (SLOTS, "a ^ b"),
                                  ("rotate(x^2/4 + y^2 < 1, 30)\ny > x^2", "0 - 1"),
                                  ('path("M0 0 C3 2 -2 2 1 0")\ncircle(0, 0, 1)', "0 | 1")]:
            with self.subTest(scene=scene):
                region = self.region(scene, expression, "--digits", 16)
                self.assert_area(self.region(f'path("{region["path"]}")', "0")["area"], region["area"], 10)

    def test_uncut_curves_come_back_as_they_were(self):
        path = "M 0 0 C 1 -1 3 -2 4 0 Q 3 3 1 2 Z"
        written = self.agnesi("region", "-", "a | b", "--path",
                              stdin=f'a: path("{path}")\nb: path("{path}")').stdout
        self.assertIn("C 1 -1 3 -2 4 0", written)
        self.assertIn("Q 3 3 1 2", written)

    def test_the_boundary_has_the_region_on_its_left(self):
        region = self.json("region", "-", "0 - 1 - 2", "--polylines", "1e-4",
                           stdin="circle(0, 0, 3)\ncircle(0, 0, 1)\nx > 2")
        self.assertEqual([(c["hole"], sorted(p["curves"] for p in c["pieces"])) for c in region["boundary"]],
                         [(False, [[0], [2]]), (True, [[1]])])
        lines = [piece["polyline"] for cycle in region["boundary"] for piece in cycle["pieces"]]
        shoelace = sum(p[0] * q[1] - p[1] * q[0] for line in lines for p, q in zip(line, line[1:])) / 2
        self.assertAlmostEqual(shoelace, region["area"], delta=1e-4 * 8 * math.pi)

    def test_areas_of_faces(self):
        # The rose r^7 = 2 cos 7t has a singular point of multiplicity 7, here moved off the origin.
        rose = "translate((x^2 + y^2)^7 = 2x^7 - 42x^5y^2 + 70x^3y^4 - 14x y^6, 1/3, 0)"
        petal = 2 ** (2 / 7) / 14 * math.sqrt(math.pi) * math.gamma(9 / 14) / math.gamma(8 / 7)
        for scene, areas in [("circle(0, 0, 1)\ny = 0", [math.pi / 2] * 2), (rose, [petal] * 7),
                             ("y^2 = x^2 (1 - x^2)\nsegment(0.5, 0, 0.6, 0)", [2 / 3] * 2),
                             ("bezier(0, 0, 1, 4, 2, 4, 3, 4, 4, 0)\ny = 0", [9.6])]:
            faces = self.json("arrange", "-", "--areas", stdin=scene)["faces"]
            self.assertTrue(all(face["bounded"] == (face["area"] is not None) for face in faces))
            for found, area in zip((face["area"] for face in faces if face["bounded"]), areas, strict=True):
                self.assertAlmostEqual(found / area, 1, 11)
        self.assertIn("affine", self.refuses("arrange", "-", "--areas", "--projective", stdin="y = x^2"))

    def test_areas_beside_vertical_lines_and_asymptotes(self):
        quarter = math.gamma(9 / 8) ** 2 / math.gamma(5 / 4)
        for more, areas in [("x > 0\ny > 0", [quarter] * 4), ("x*y > 0", [quarter] * 4),
                            ("y (x^2 + 1) < 9", [4 * quarter])]:
            scene = "x^8 + y^8 < 1\n" + more
            faces = self.json("arrange", "-", "--areas", stdin=scene)["faces"]
            for found, area in zip((face["area"] for face in faces if face["bounded"]), areas, strict=True):
                self.assertAlmostEqual(found, area, 11)
            self.assertAlmostEqual(float(self.region(scene, "0 & 1")["area"]), sum(areas[:2]), 11)

    def test_names_and_precedence(self):
        scene = "".join(f'{name}: path("M{x} 0 h{width} v1 h-{width}z")\n' for name, x, width in [
            ("a", 0, 4), ("b", 2, 4), ("c", 3, 8), ('"left-half"', 0, 2), ('"a b"', 0, 1), ('"a b"', 5, 1)])
        for expression, area in [("a | b & c", 6), ("(a | b) & c", 3), ("a - b - c", 2), ("a-b", 2),
                                 ("!a & b", 2),
                                 ("a ^ b & c", 5), ("a-left-half", 2), ('"a b"', 2),
                                 ("(" * 9999 + "1" + ")" * 9999, 4)]:
            self.assertEqual(self.region(scene, expression)["area"], area, expression[:20])

    def test_errors_name_the_column(self):
        scene = LENS + "\nline: y = x"
        for expression, column, words in [("a & c", 5, "a, b, line"), ("a &", 4, "expected"),
                                          ("(a", 1, "never closed"),
                                          ("a)", 2, "closes nothing"), ("a + b", 3, "union"),
                                          ("", 1, "expected"),
                                          ("a | line", 5, "encloses no region"), ("3", 1, "no item")]:
            message = self.refuses("region", "-", expression, stdin=scene)
            self.assertTrue(message.startswith(f"<expression>:1:{column}: "), message)
            self.assertIn(words, message)
        self.assertIn("unbounded", self.refuses("region", "-", "!a", "--path", stdin=scene))


if __name__ == "__main__":
    unittest.main()
