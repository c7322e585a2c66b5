"""`agnesi pair`, and `arrange` with --degeneracies and --exact."""
import itertools
import random
import unittest
from fractions import Fraction

from support import ProgramTest


def evaluate(polynomial, value):
    total = Fraction(0)
    for term in polynomial.replace("y", "x").replace(" - ", " + -").split(" + "):
        coefficient, variable, exponent = term.partition("x")
        total += int(coefficient.rstrip("*") + "1" * (coefficient in ("", "-"))) * (
            value ** int(exponent.lstrip("^") or 1) if variable else 1)
    return total


def small_curve(rng):
    terms = [f"({rng.choice([-2, -1, 1, 2])})*x^{i}*y^{j}" for i in range(4) for j in range(4 - i) if i + j]
    return " + ".join(rng.sample(terms, rng.randint(2, 3)))


class Pair(ProgramTest):
    def meet(self, f, g, *flags):
        return [(p["x"], p["y"], p["multiplicity"], p["type"])
                for p in self.json("pair", f, g, *flags)["intersections"]]

    def test_orders_of_contact(self):
        for order in range(1, 8):
            kind = "cross" if order % 2 else "touch"
            self.assertEqual(self.meet("y", f"y = x^{order}"), [(0, 0, order, kind)])

    def test_fultons_example(self):
        found = self.meet("(x^2 + y^2)^2 + 3*x^2*y - y^3", "(x^2 + y^2)^3 - 4*x^2*y^2")
        self.assertIn((0, 0, 14, "cross"), found)

    def test_singular_points(self):
        for f, g, multiplicity, kind in (("y^2 - x^3", "x", 2, "touch"), ("y^2 - x^3", "y", 3, "cross"),
                                         ("x*y", "x + y", 2, "cross"), ("x^2 + y^2", "y", 2, "touch"),
                                         ("y^2 - x^3", "y^2 + x^3", 6, "touch"),
                                         ("x*y", "y^2 - x^3", 5, "cross"),
                                         ("x*y*(x + y)", "(y - x)^2 - x^3", 6, "touch")):
            for method in ("paper", "auto"):
                self.assertIn((0, 0, multiplicity, kind), self.meet(f, g, "--method", method), (f, g))

    def test_tangencies_on_one_vertical(self):
        self.assertEqual(self.meet("x^2 + y^2 = 1", "4*x^2 + y^2 = 1"),
                         [(0, -1, 2, "touch"), (0, 1, 2, "touch")])

    def test_bezout(self):
        for f, g, expected in (("circle(0, 0, 1)", "circle(1, 0, 1)", (2, 0, 2)), ("x", "x - 1", (0, 0, 1)),
                               ("circle(0, 0, 1)", "circle(5, 0, 1)", (0, 2, 2)), ("x*y - 1", "x", (0, 0, 2)),
                               ("x^2 + y^2 + 1", "y", (0, 2, 0)), ("3", "y", (0, 0, 0))):
            bezout = self.json("pair", f, g)["bezout"]
            self.assertEqual((bezout["real"], bezout["complex"], bezout["at_infinity"]), expected)

    def test_common_factor(self):
        result = self.json("pair", "(x^2 + y^2 - 4)^2*x", "(x^2 + y^2 - 4)*(y - 1)")
        self.assertEqual(result["common"], "x^2 + y^2 - 4")
        self.assertEqual([(p["x"], p["y"]) for p in result["intersections"]], [(0, 1)])
        self.assertIsNone(self.json("pair", "x", "y")["common"])
        self.assertEqual(self.json("pair", "rotate(y, 45)", "x^2 - y^2")["common"], "x - y")

    def test_rotated_tangent(self):
        point, = self.json("pair", "rotate(x = 1, 40)", "circle(0, 0, 1)", "--exact")["intersections"]
        self.assertEqual((point["multiplicity"], point["exact"]["x"]["polynomial"]), (2, "8*x^3 - 6*x + 1"))

    def test_explanation_and_picture(self):
        story = self.agnesi("pair", "y^2 = x^3 - x + 1", "2*y = 2 - x", "--explain", "--svg", "p.svg").stdout
        for words in ("res(f, g)", "multiplicity 2: x", "Theorem 9", "Theorem 10", "slice at x"):
            self.assertIn(words, story)
        self.assertIn("touch 2", self.read("p.svg"))


class Degeneracies(ProgramTest):
    def survey(self, *items, flags=()):
        result = self.json("arrange", "-", "--degeneracies", *flags, stdin="\n".join(items))
        place = [(v["x"], v["y"]) for v in result["vertices"]]
        return {place[d["vertex"]]: d for d in result["degeneracies"]}, result

    def contacts(self, found):
        return {tuple(m["curves"]): m["multiplicity"] for m in found["multiplicities"]}

    def test_simple_crossings_are_left_out(self):
        self.assertEqual(self.survey("circle(0, 0, 1)", "y", "x = 1/2")[0], {})

    def test_names(self):
        for items, name in (
                (("cissoid: x*(x^2 + y^2) = 2*y^2", "folium: x^3 + y^3 = 3*x*y"),
                 "cusp of cissoid, crunode of folium"),
                (("y = x^4", "y"), "contact of order 4 between #0 and #1"),
                (("x", "y", "x = y"), "meeting of 3 items"),
                (("y", "y = x^2", "y = x^4", "y = x^6"), "6 pairs in contact"),
                (("segment(0, 0, 1, 0)", "point(0, 0)"), "end of #0, isolated point of #1"),
                (("polygon(0, 0, 1, 0, 1, 1)",), "joint of #0"),
                (("bezier(-2, -3, 2, 1, -2, 1, 2, -3)",), "cusp of #0"),
                ((f"y^2 = {k}*x^3" for k in range(1, 6)),
                 "cusp of #0, cusp of #1, cusp of #2, special points of 2 more items")):
            self.assertEqual(self.survey(*items)[0][0, 0]["name"], name)

    def test_close_points_print_differently(self):
        text = self.agnesi("pair", "(x-1)^2 = 10^-30", "y = 0").stdout
        self.assertRegex(text, r"(?s)\(0\.999999999999999, 0\).*\(1\.000000000000001, 0\)")
        scene = "point(1, 1)\npoint(1, 1 + 10^-20)\npoint(1/3, 0)"
        text = self.agnesi("arrange", "-", "--degeneracies", stdin=scene).stdout
        for words in ("(1, 1)", "(1, 1.00000000000000000001)", "(0.333333333333, 0)"):
            self.assertIn(words, text)

    def test_cyclic_order(self):
        found, _ = self.survey("y", "y = x^2", "y = x^3")
        self.assertEqual(list(found), [(0, 0)])
        self.assertIn("021102", "".join(str(item) for item, in found[0, 0]["order"] * 2))
        self.assertEqual(self.contacts(found[0, 0]), {(0, 1): 2, (0, 2): 3, (1, 2): 2})

    def test_bounded_items_and_overlaps(self):
        found, result = self.survey("segment(-2, 0, 1, 0)", "segment(-1, 0, 2, 0)", "circle(0, 1, 1)",
                                    "point(0, 0)")
        self.assertEqual(set(found), {(x, 0) for x in range(-2, 3)})
        self.assertEqual(found[0, 0]["curves"], [0, 1, 2, 3])
        self.assertEqual(self.contacts(found[0, 0]), {(0, 1): None, (0, 2): 2, (1, 2): 2})
        self.assertEqual([(o["curves"], len(o["edges"])) for o in result["overlaps"]], [([0, 1], 2)])

    def test_a_shared_isolated_point(self):
        found, _ = self.survey("(x^2 + y^2)*(x - 5)", "(x^2 + y^2)*(y - 5)")
        self.assertEqual(self.contacts(found[0, 0]), {(0, 1): None})

    def test_multiplicities_agree_with_pair(self):
        rng = random.Random(3)
        for method in ("auto", "paper", "general") * 3:
            curves = [small_curve(rng) for _ in range(4)]
            contacts = self.contacts(self.survey(*curves, flags=("--method", method))[0][0, 0])
            for i, j in itertools.combinations(range(4), 2):
                pair = self.json("pair", curves[i], curves[j])
                if not pair["common"]:
                    expected, = (p["multiplicity"] for p in pair["intersections"]
                                 if (p["x"], p["y"]) == (0, 0))
                    self.assertEqual(contacts[i, j], expected, curves)

    def test_text(self):
        scene = "a: 3*y = 1\nb: y = x^2 + 1/3"
        text = self.agnesi("arrange", "-", "--degeneracies", "--exact", stdin=scene).stdout
        for words in ("on items a, b", "y = 1/3", "(a, b) 2"):
            self.assertIn(words, text)


class Exact(ProgramTest):
    SCENES = ("x*y = 1\nx = 2\ny^2 = x^3 - x\ncircle(0, 0, 3)\npoint(1/3, -7)",
              "circle(0, 0, 2)\narc(0, 0, 1, 1, 3, 0)\nsegment(1, -5, 1, 5)",
              "rotate(x*y = 1, 15)\nrotate(segment(0, 0, 3, 0), 45)\nx = 1\nbezier(0, 3, 5, 0, -3, 0, 2, 3)")

    def test_each_interval_holds_its_coordinate_and_a_root(self):
        for scene in self.SCENES:
            result = self.json("arrange", "-", "--exact", "--digits", 40, stdin=scene, parse_float=Fraction)
            self.assertGreater(len(result["vertices"]), 5)
            for vertex, axis in itertools.product(result["vertices"], "xy"):
                exact, slack = vertex["exact"][axis], Fraction(1, 10**38)
                lo, hi = map(Fraction, exact["interval"])
                self.assertTrue(lo - slack <= vertex[axis] <= hi + slack)
                self.assertEqual(exact["rational"] is not None, lo == hi)
                for ends in ((lo, hi), (vertex[axis] - slack, vertex[axis] + slack)):
                    first, second = (evaluate(exact["polynomial"], end) for end in ends)
                    self.assertLessEqual(first * second, 0)

    def test_the_shear_leaves_no_trace(self):
        runs = [self.json("arrange", "-", "--exact", "--seed", seed, stdin=self.SCENES[0]) for seed in (1, 2)]
        self.assertEqual(*(sorted(str(v["exact"]) for v in run["vertices"]) for run in runs))

    def test_polynomials_are_minimal(self):
        text = self.agnesi("arrange", "-", "--exact", stdin="y = x^2\ny^2 = 5*y - 6").stdout
        for words in ("root of x^2 - 2 in", "root of x^2 - 3 in", "y = 2\n"):
            self.assertIn(words, text)


if __name__ == "__main__":
    unittest.main()
