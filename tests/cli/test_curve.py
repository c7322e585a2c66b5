"""`agnesi curve` against textbook values."""
import math
import random
import re
import unittest
from fractions import Fraction

from support import ProgramTest

# Normal form: type, name, multiplicity, Milnor number, real half-branches.
SINGULARITIES = {
    "y^2 - x^2*(x - 1)": ("acnode", "A1", 2, 1, 0),
    "y^2 - x^2*(x + 1)": ("crunode", "A1", 2, 1, 4),
    "y^2 - x^3": ("cusp", "A2", 2, 2, 2),
    "y*(y - x^2)": ("tacnode", "A3", 2, 3, 4),
    "x*y*(x + y)": ("real triple point", "D4", 3, 4, 6),
    "y*(x^2 + y^2)": ("complex triple point", "D4", 3, 4, 2),
    "y^2 + x^4": ("isolated tacnode", "A3", 2, 3, 0),
    "(y - x^2)^2 - x^5": ("ramphoid cusp", "A4", 2, 4, 2),
    "x^2 - y^6": ("higher tacnode", "A5", 2, 5, 4),
    "x^2 - y^7": ("higher cusp", "A6", 2, 6, 2),
    "x^2*y + y^4": ("triple point", "D5", 3, 5, 4),
    "x^2*y - y^5": ("triple point", "D6", 3, 6, 6),
    "x^2*y + y^7": ("triple point", "D8", 3, 8, 2),
    "x^3 + y^4": ("triple point", "E6", 3, 6, 2),
    "x^3 + x*y^3": ("triple point", "E7", 3, 7, 4),
    "x^3 + y^5": ("triple point", "E8", 3, 8, 2),
    "x^3 - x*y^4": ("triple point", None, 3, 10, 6),
    "x^4 - y^4": ("ordinary multiple point", None, 4, 9, 4),
    "(x^2 + y^2)^3 - 4*x^2*y^2": ("multiple point", None, 4, 13, 8),
}


def substitute(text, x, y):
    return re.sub("[xy]", lambda m: f"({x if m[0] == 'x' else y})", text)


def describe(point):
    return tuple(point[key] for key in ("type", "name", "multiplicity", "milnor", "half_branches"))


class Singularities(ProgramTest):
    def test_normal_forms_in_any_position(self):
        rng = random.Random(1)
        for text, expected in SINGULARITIES.items():
            a, b = rng.randint(1, 4), rng.randint(-4, -1)
            moved = substitute(text, f"x - 1/3 + ({a})*(y + 2)", f"y + 2 + ({b})*(x - 1/3)")
            for curve, place in ((text, ["0", "0"]), (moved, ["1/3", "-2"])):
                with self.subTest(curve):
                    point, = self.json("curve", curve, "--exact")["singularities"]
                    self.assertEqual(describe(point), expected)
                    self.assertEqual([point["exact"][axis]["rational"] for axis in "xy"], place)

    def test_cubics_by_every_method(self):
        for text, expected in list(SINGULARITIES.items())[:6]:
            for method in ("paper", "general"):
                point, = self.json("curve", text, "--method", method, "--seed", 5)["singularities"]
                self.assertEqual(describe(point), expected)

    def test_irrational_points(self):
        forms = {"E6": "(x^2 - 2)^3 + y^4", "D6": "(x^2 - 2)^2*y - y^5", "A4": "(x^2 - 2)^2 - y^5"}
        for name, text in forms.items():
            points = self.json("curve", text, "--exact")["singularities"]
            found = [(p["name"], p["exact"]["x"]["polynomial"]) for p in points]
            self.assertEqual(found, [(name, "x^2 - 2")] * 2)

    def test_motions_move_the_points(self):
        result = self.json("curve", "translate(rotate(y^2 = (x - 2)^3, 30), 0, 5)", "--exact")
        point, = result["singularities"]
        self.assertEqual((point["type"], point["y"]), ("cusp", 6))
        self.assertEqual(point["exact"]["x"]["polynomial"], "x^2 - 3")
        self.assertAlmostEqual(point["x"], math.sqrt(3), 11)
        self.assertEqual(result["asymptotic_directions"][0]["exact"]["y"]["polynomial"], "y^2 - 3")


class Topology(ProgramTest):
    def test_components(self):
        counts = {"y^2 = x^3 - x": 2, "x*y = 1": 2, "y^2 = x^2*(x - 1)": 2, "x*y": 1, "7": 0, "-x^3+y": 1,
                  "x^2 + y^2 + 1": 0, "x^2 + y^2": 1, "circle(0, 0, 1)": 1, "(x^2 - 1)*(x^2 - 4)": 4,
                  "(x^2 - 1)^2 + (y^2 - 1)^2": 4}
        for text, count in counts.items():
            self.assertEqual(self.json("curve", text)["components"], count, text)

    def test_trott_curve_has_four_ovals_and_eight_flexes(self):
        result = self.json("curve", "144*(x^4 + y^4) - 225*(x^2 + y^2) + 350*x^2*y^2 + 81")
        self.assertEqual((result["ovals"], result["scheme"], len(result["flexes"])), (4, "4", 8))

    def test_nesting(self):
        circles = ((0, 10), (-4, 3), (-4, 1), (4, 1), (20, 1), (30, 2))
        result = self.json("curve", "*".join(f"((x - ({x}))^2 + y^2 - {r * r})" for x, r in circles))
        self.assertEqual((result["scheme"], result["nesting"]), ("2 + 1<1 + 1<1>>", [[], [], [[], [[]]]]))

    def test_factors(self):
        result = self.json("curve", "3*(x - y)^2*(x^2 + y^2 - 1)")
        self.assertEqual((result["degree"], result["reduced_degree"]), (4, 3))
        self.assertEqual({f["polynomial"]: f["exponent"] for f in result["factors"]},
                         {"x - y": 2, "x^2 + y^2 - 1": 1})

    def test_asymptotic_directions(self):
        found = self.json("curve", "x*(y - 2*x)^2*(x^2 + y^2) + y + 1")["asymptotic_directions"]
        self.assertEqual([(d["x"], d["y"], d["multiplicity"]) for d in found], [(0, 1, 1), (1, 2, 2)])


class Flexes(ProgramTest):
    def flexes(self, text, *flags):
        return [(f["x"], f["y"], f["contact"]) for f in self.json("curve", text, *flags)["flexes"]]

    def test_witch_of_agnesi(self):
        found = self.json("curve", "y*(x^2 + 4) = 8", "--exact")["flexes"]
        self.assertEqual([(f["exact"]["x"]["polynomial"], f["y"]) for f in found], [("3*x^2 - 4", 1.5)] * 2)

    def test_a_smooth_cubic_has_three(self):
        rng = random.Random(2)
        for _ in range(10):
            terms = [f"({rng.randint(-999, 999)})*x^{i}*y^{j}" for i in range(4) for j in range(4 - i)]
            self.assertEqual(len(self.flexes(" + ".join(terms))), 3)

    def test_order_of_contact(self):
        self.assertEqual(self.flexes("x^4 + y^4 = 1"), [(-1, 0, 4), (0, -1, 4), (0, 1, 4), (1, 0, 4)])
        self.assertEqual(self.flexes("y = x^5"), [(0, 0, 5)])

    def test_lines_and_singular_points_have_none(self):
        for text in ("y*(y - x^3)", "y^3 - 2*x^3", "x^3 + 2*y^3 + 4 - 6*x*y", "y^2 - x^3"):
            self.assertEqual(self.flexes(text), [], text)
        self.assertEqual(self.flexes("(y - 1)*(y - x^3)"), [(0, 0, 3)])

    def test_high_degree_needs_the_flag(self):
        self.assertIsNone(self.json("curve", "y = x^9")["flexes"])
        self.assertIn("--flexes", self.agnesi("curve", "y = x^9").stdout)
        self.assertEqual(self.flexes("y = x^9", "--flexes"), [(0, 0, 9)])


class Interface(ProgramTest):
    def test_digits(self):
        x = self.json("curve", "y*(x^2 - 2)", "--digits", 60, parse_float=Fraction)["singularities"][1]["x"]
        self.assertLess(abs(x * x - 2), Fraction(5, 10**60))

    def test_explanations(self):
        story = self.agnesi("curve", "x*y^2 = x^2 - 1", "--explain").stdout
        for words in ("vertical asymptote", "sheared coordinate", "res(f, f_y)", "Lemma 1", "Theorem 6"):
            self.assertIn(words, story)
        self.assertIn("Teissier", self.json("curve", "y^2 = x^5", "--explain")["explanation"])

    def test_an_explanation_is_readable(self):
        story = self.agnesi("curve", "x^3 + y^3 = 3*x*y", "--explain").stdout
        self.assertIn("f = x^3 + 3*x^2*y + 3*x*y^2 + 2*y^3 - 3*x*y - 3*y^2", story)
        self.assertNotRegex(story, r":\n(?!  )")
        self.assertNotRegex(story, r"(Lemma|Theorem) \d+\b(?! of Eigenwillig)")
        self.assertLess(story.index("res(f, g) is"), story.index("res(f, f_y)"))

    def test_picture_and_standard_input(self):
        self.agnesi("curve", "-", "--svg", "cusp.svg", stdin="y^2 = x^3\n")
        self.assertIn(">cusp<", self.read("cusp.svg"))

    def test_bad_input(self):
        self.assertRegex(self.refuses("curve", "x +* y"), r":1:\d+: ")
        self.assertIn("whole curve", self.refuses("curve", "segment(0, 0, 1, 1)"))
        self.assertIn("exactly one", self.refuses("curve", "-", stdin="x\ny\n"))
        self.refuses("curve", "0")
        self.assertIn("degree 3", self.refuses("curve", "y = x^4", "--method", "paper", status=3))


if __name__ == "__main__":
    unittest.main()
