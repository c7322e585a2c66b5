"""Curves as mathematicians write them, against answers found by hand."""
import math
import unittest
from fractions import Fraction

from support import ProgramTest


def root(value, order):
    """The real root of a fraction, where it is one."""
    found = Fraction(*(round(abs(part) ** (1 / order)) for part in (value.numerator, value.denominator)))
    assert found ** order == abs(value)
    if value < 0 and order % 2 == 0:
        raise ArithmeticError
    return found if value >= 0 else -found


class Written(ProgramTest):
    def counts(self, scene, *flags):
        return tuple(self.json("arrange", "-", *flags, stdin=scene)["counts"].values())

    def test_counts(self):
        for scene, counts in {
            "x^(2/3) + y^(2/3) = 1": (4, 4, 2),
            "x^(1/3) + y^(1/3) = 1": (1, 2, 2),  # cubing adds (-1, -1), which is no solution
            "sqrt(x) + sqrt(y) = 1": (2, 1, 1),
            "sqrt((x-1)^2 + y^2) + sqrt((x+1)^2 + y^2) = 4": (0, 1, 2),
            "sqrt((x-1)^2 + y^2) + sqrt((x+1)^2 + y^2) = 2": (2, 1, 1),
            "sqrt((x-1)^2 + y^2) - sqrt((x+1)^2 + y^2) = 1": (0, 1, 2),
            "y = sqrt(-x^2)": (1, 0, 1),
            "y = 0*sqrt(x)": (1, 1, 1),
            "|x| + |y| = 0": (1, 0, 1),
            "|x - 1| + |x + 1| = -2": (0, 0, 1),
            "||x| - 1| + ||y| - 1| = 1/2": (16, 16, 5),
            "y = |x|/x": (2, 2, 1),
            "(x^2 + y^2)/x = 0": (0, 0, 1),
            "1/x^2 + 1/y^2 = 1": (0, 4, 5),
            "1 < x^2 + y^2 < 4": (0, 2, 3),
            "0 < y < sqrt(9 - x^2)": (2, 2, 2),
            "x > 0 && x*y > 0": (1, 2, 2),
            "x > 0 && y > 0 && x + y < 0": (0, 0, 1),
            "x >= 0 && y >= 0 && x + y <= 0": (1, 0, 1),
            "(x > 0) | (y > 0)": (1, 2, 2),
            "y = x^2 and x > 0": (1, 1, 1),
            "clip(y = x^2, |x| > 1)": (2, 2, 1),
            "parametric(t^2, t^3)": (1, 2, 2),
            "parametric(t^2, t^4)": (1, 1, 1),
            "parametric(1, t^2)": (1, 1, 1),
            "parametric(t, 1/t, 0, 1)": (1, 1, 1),
            "parametric(1/(1 + t^2), 0)": (2, 1, 1),
            "parametric(t/t, 2)": (1, 0, 1),
            "parametric(3t/(1 + t^3), 3t^2/(1 + t^3))": (1, 3, 3),
            "rotate(parametric(t, sqrt(2) t^2, -1, sqrt(3)), 30)\nx = 0": (4, 6, 3),
            "x = t, y = t^2, 0 <= t <= 1": (2, 1, 1),
            "parametric(t^2, t^3 (t^2 - 1), -1/2, 2)": (3, 2, 1),  # a cusp, and a node that it passes once
            "r = 2\ny = x + r\nx = 0": (1, 4, 4),  # no table with the columns y, x and r
            "let a = 1\nr: |x| + |y| < a": (4, 4, 2),
            "f(x) = x^2 - 1\ny = 0": (2, 6, 5),
            "f: x^3 + y^3 + z^3\nhessian(f)": (3, 9, 7),
            "dual(dual(y^2 = x^3 - x))\ny^2 = x^3 - x": (0, 2, 3),
            "through(1, 0, 0, sqrt(2), sqrt(3))\nsqrt(3) x = sqrt(2) y": (0, 1, 2),
            "x^2 = 2\nx = sqrt(2)\ny = 0": (2, 7, 6),
            "[x, y,\n x + y - 1]": (3, 9, 7),
            "u, v\n0\nu^2 + v^2\n  - 5,\nu - 2*v\n": (2, 5, 4),
            "x_1^2 + x_2^2 = 1//4": (0, 1, 2),
        }.items():
            with self.subTest(scene):
                self.assertEqual(self.counts(scene), counts)

    def test_areas(self):
        for scene, area in {
            "abs(x) + abs(y) < 5": 50,
            "x^(2/3) + y^(2/3) < 1": 3 * math.pi / 8,
            "1 < x < 2 && 0 < y < 1/x": math.log(2),
            "And(x > 0, y > 0, x + y < sqrt(2))": 1,
            "Or(x^2 + y^2 < 1, (x - 5)^2 + y^2 < 1)": 2 * math.pi,
            "rotate(|x| + |y| < 1, 30)": 2,
            "translate(polygon(0, 0, sqrt(2), 0, 0, sqrt(3)), cbrt(2), 1)": math.sqrt(6) / 2,
            "Polygon(Point2D(0, 0), Point2D(2, 0), Point2D(0, 2))": 2,
            "Ellipse(Point2D(1, 1), sqrt(2), 3)": 3 * math.sqrt(2) * math.pi,
            "Circle[{0, 0}, Sqrt[5]]": 5 * math.pi,
        }.items():
            with self.subTest(scene):
                self.assertAlmostEqual(self.json("region", "-", "*", stdin=scene)["area"], area, 9)

    def test_a_point_is_on_the_curve_just_if_it_solves_the_equation(self):
        for scene, power, holds in [
            ("sqrt(x) - sqrt(y) = 1", 2, lambda x, y: root(x, 2) - root(y, 2) == 1),
            ("sqrt(x) + sqrt(|y|) = 2", 2, lambda x, y: root(x, 2) + root(abs(y), 2) == 2),
            ("cbrt(x) + cbrt(y) = 1", 3, lambda x, y: root(x, 3) + root(y, 3) == 1),
            ("x^(2/3) - cbrt(x) = cbrt(y)", 3, lambda x, y: root(x, 3) ** 2 - root(x, 3) == root(y, 3)),
            ("|y - 1| = |x| + x - 1", 1, lambda x, y: abs(y - 1) == abs(x) + x - 1),
            ("y = x^(3/5)", 5, lambda x, y: y == root(x, 5) ** 3),
        ]:
            values = [Fraction(n * abs(n) ** (power - 1)) for n in range(-4, 5)]
            points = [(x, y) for x in values for y in values]
            self.write("points", "".join(f"{x} {y}\n" for x, y in points))
            lines = self.agnesi("locate", "-", "--points", "points", stdin=scene).stdout.splitlines()
            self.assertEqual(len(lines), len(points))
            for point, line in zip(points, lines):
                try:
                    expected = holds(*point)
                except ArithmeticError:
                    expected = False
                self.assertEqual("face" not in line, expected, (scene, point))

    def test_refusals(self):
        for scene, place, cause in [
            ("y = sqrt(1 - sqrt(2)) x", "1:5", "negative"),
            ("y = pi x", "1:5", "transcendental"),
            ("y = cos(1) x", "1:5", "multiple of pi"),
            ("y = tan(pi/2)", "1:5", "infinite"),
            ("y = x/(sqrt(8) - 2*sqrt(2))", "1:6", "division by zero"),
            ("y = 1/(1/x - 1/x)", "1:6", "division by zero"),
            ("y = root(x^2 - 2, 3)", "1:5", "only 2"),
            ("y = root(x*y - 2, 1)", "1:12", "one variable"),
            ("rotate(x, sqrt(2))", "1:1", "rational"),
            ("|x| = x", "1:1", "open"),
            ("x\ny2-x5", "2:2", "Singular"),
            ("y2 = x^3", "1:2", "ambiguous"),
            ("x^2 + z = 1", "1:1", "homogeneous"),
            ("let x = 2", "1:5", "another name"),
            ("f(x, y) = x\nf(x + 1, y)", "2:2", "arguments"),
            ("through(2, 0, 0, 1, 1)", "1:1", "several"),
            ("through(1, 0, 0, 1, 1, 2, 3)", "1:1", "no curve"),
            ("dual(x*y)", "1:1", "line"),
            ("parametric(x, t)", "1:12", "in t"),
            ("x, y\n7\nx + y", "2:1", "finite field"),
        ]:
            with self.subTest(scene):
                self.assertRegex(self.refuses("arrange", "-", stdin=scene), f":{place}: .*{cause}")

    def test_large_fields_pass_a_limit(self):
        for scene in "2^(1/101) x", "2^(1/11) x + 3^(1/13)", "2^(1/11) x = y\n3^(1/13) x = y", "cos(pi/9973)":
            self.assertIn("limit", self.refuses("arrange", "-", stdin=scene, status=3))

    def test_doubtful_readings_are_told(self):
        for scene, words in [("x^2/9y^2 = 1", "divisor"), ("ay = x^2", "name"), ("a = 1\na = 2", "equation")]:
            self.assertIn(words, self.agnesi("arrange", "-", stdin=scene).stderr)
        self.assertEqual(self.agnesi("arrange", "-", stdin="y = 1/2x").stderr, "")

    def test_a_saved_map_needs_no_names_and_takes_a_larger_field(self):
        chebyshev = "".join(f"let T{n} = 2x T{n - 1} - T{n - 2}\n" for n in range(2, 41))
        scene = f"let T0 = 1\nlet T1 = x\n{chebyshev}a = sqrt(2)\nf = y - a x\ny = T40 - T40 + f + 1/x\n"
        self.agnesi("arrange", "-", "--save", "saved", stdin=scene)
        self.assertLess(len(self.read("saved")), 10000)
        self.assertEqual(self.json("arrange", "saved"), self.json("arrange", "-", stdin=scene))
        self.write("more", "y = cbrt(2) x\ny = 2x/sqrt(2)\n")
        self.assertEqual(tuple(self.json("arrange", "saved", "--insert", "more")["counts"].values()),
                         self.counts(scene + self.read("more")))

    def test_a_curve_over_a_field(self):
        curve = self.json("curve", "y^2 = x^3 + root(4x^3 + 27, 1) x + 1", "--exact")
        self.assertEqual([point["type"] for point in curve["singularities"]], ["crunode"])
        self.assertAlmostEqual(curve["singularities"][0]["x"], 0.5 ** (1 / 3), 10)
        lines = self.json("curve", "x^2 - 2y^2 + sqrt(2) x + 2y")
        self.assertEqual((lines["t"], len(lines["factors"])), ("sqrt(2)", 2))
        self.assertEqual(self.json("curve", "y^2 = x^3/(2 - x)")["singularities"][0]["type"], "cusp")

    def test_a_pair_of_any_items(self):
        def meetings(*items):
            pair = self.json("pair", *items)
            found = [(p["x"], p["y"], p["type"], p["multiplicity"]) for p in pair["intersections"]]
            return pair["common"], found

        self.assertEqual(meetings("segment(0, 0, 2, 2)", "y = sqrt(2 - x^2)"), (None, [(1, 1, "cross", 1)]))
        self.assertEqual(meetings("bezier(0, 0, 1, 2, 2, 0)", "y = 1"), (None, [(1, 1, "touch", 2)]))
        self.assertEqual(meetings("point(1, 1)", "y = x"), (None, [(1, 1, "touch", None)]))
        self.assertEqual(meetings("segment(0, 0, 2, 2)", "polygon(1, 1, 3, 3, 0, 1)"), ("x - y", []))

    def test_a_census_over_a_field(self):
        census = self.json("census", "x^2 + y^2 = 1", "x + y = a sqrt(2)", "--param", "a=0..2")
        self.assertEqual(sorted(t["vertices"] for t in census["types"]), [0, 1, 2])


if __name__ == "__main__":
    unittest.main()
