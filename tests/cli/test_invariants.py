"""Curves and pairs in the projective plane, and the invariants of a curve."""
import collections
import itertools
import random
import re
import unittest

from support import ProgramTest


def transformed(form, rng):
    """A form in x, y and z after a random projective transformation with small entries."""
    while True:
        m = [[rng.randint(-1, 2) for _ in range(3)] for _ in range(3)]
        if sum(m[0][j] * (m[1][j - 2] * m[2][j - 1] - m[1][j - 1] * m[2][j - 2]) for j in range(3)):
            break
    rows = {name: "(({})*x + ({})*y + ({})*z)".format(*row) for name, row in zip("xyz", m)}
    return re.sub("[xyz]", lambda found: rows[found[0]], form)


def invariants(report):
    local = ("type", "multiplicity", "milnor", "half_branches", "delta", "branches")
    return (sorted((f["conjugates"], f["genus"]) for f in report["factors"]),
            sorted(tuple(s[key] for key in local) for s in report["singularities"]),
            sorted(f["contact"] for f in report["flexes"] or []),
            *(report[key] for key in ("components", "scheme", "complex_singularities", "j")))


def patchwork(degree, rng):
    """A T-curve on the standard triangulation, and the tree of its zones by combinatorics alone."""
    sign = {(i, j): rng.choice((1, -1)) for i in range(degree + 1) for j in range(degree + 1 - i)}
    form = " + ".join(f"({s})*x^{i}*y^{j}/2^{9 * (i * i + i * j + j * j)}" for (i, j), s in sign.items())
    zone = {}

    def root(p):
        return p if zone.setdefault(p, p) == p else root(zone[p])

    def sign_at(i, j):
        return sign[abs(i), abs(j)] * (-1) ** (i * (i < 0) + j * (j < 0) & 1)

    links = [((u * p[0], v * p[1]), (u * q[0], v * q[1])) for u in (1, -1) for v in (1, -1)
             for p, q in itertools.combinations(sign, 2)
             if (q[0] - p[0], q[1] - p[1]) in ((1, 0), (0, 1), (1, -1))]
    rim = [((i, j), (-i, -j)) for i, j in sum(links, ()) if abs(i) + abs(j) == degree]
    for p, q in [link for link in links if sign_at(*link[0]) == sign_at(*link[1])] + rim:
        zone[root(p)] = root(q)
    ovals = {frozenset((root(p), root(q))) for p, q in links if root(p) != root(q)}
    return form, sorted(collections.Counter(z for oval in ovals for z in oval).values()) or [0]


def neighbours(nesting, around=0):
    """For each zone, the number of ovals on its border."""
    return [around + len(nesting)] + [n for inside in nesting for n in neighbours(inside, 1)]


class Invariants(ProgramTest):
    def curve(self, text, *flags):
        return self.json("curve", text, "--projective", *flags)

    def test_textbook_curves(self):
        """Each with its (conjugates, genus), its real (delta, branches), and its complex singular points."""
        for text, factors, germs, others in [
                ("x^3*y + y^3*z + z^3*x", [(1, 3)], [], 0),
                ("y^2 = x^7 - 1", [(1, 3)], [(12, 1)], 0),
                ("(x^2 + y^2 - 1)^3 + 27*x^2*y^2", [(1, 0)], [(1, 1)] * 4, 6),
                ("(y^2 - x^3)^2 - 4*x^5*y - x^7", [(1, 0)], [(1, 2), (6, 1), (8, 1)], 0),
                ("x^5 - 2*y^5", [(5, 0)], [(10, 5)], 0),
                ("(y^2 - x^3 - 1)^2 + x^2", [(2, 1)], [(1, 2), (1, 2), (7, 2)], 0),
                ("(x^2 + y^2)^3 = 4*x^2*y^2", [(1, 0)], [(8, 4)], 2),
                ("(x^2 + y^2)^2 = x^5", [(1, 0)], [(6, 2)], 0),
                ("x^2 - sqrt(2)*y^2", [(2, 0)], [(1, 2)], 0),
                ("y^2 = x^2*(x - sqrt(2))*(x^2 - 3)", [(1, 1)], [(1, 2), (4, 1)], 0),
                ("rotate((x^2 + y^2)^2 = x^2 - y^2, 10)", [(1, 0)], [(1, 2)], 2)]:
            with self.subTest(text):
                report = self.curve(text, "--no-flexes")
                self.assertEqual([(f["conjugates"], f["genus"]) for f in report["factors"]], factors)
                self.assertEqual(sorted((s["delta"], s["branches"]) for s in report["singularities"]), germs)
                self.assertEqual(report["complex_singularities"], others)

    def test_equal_milnor_numbers_with_different_branches(self):
        """Both points have multiplicity 4 and Milnor number 15."""
        for a in "1", "sqrt(2)":
            text = f"(y^4 - (x - {a})^6)*(y - x - {a})*(x + {a})*(y + x + {a})*(y + x + {a} - (x + {a})^4)"
            found = self.json("curve", text, "--no-flexes")["singularities"]
            self.assertEqual([(s["multiplicity"], s["branches"]) for s in found if s["milnor"] == 15],
                             [(4, 4), (4, 2)])

    def test_j_and_the_weierstrass_form(self):
        for text, j, form in [("y^2 = x^3 - x", "1728", "y^2 = x^3 - x"),
                              ("x^3 + y^3 = 1", "0", "y^2 = x^3 - 432"),
                              ("y^2 + y = x^3 - x", "110592/37", "y^2 = x^3 - 16*x + 16"),
                              ("y^2 = x^3 + x^2", None, None), ("y^2 = x^3 + sqrt(2)", None, None)]:
            report = self.json("curve", text)
            self.assertEqual((report["j"], report["weierstrass"]), (j, form))

    def test_projective_transformations_keep_them(self):
        rng = random.Random(15)
        for form in ["y^2*z - x^3 - 2*x*z^2 - 3*z^3", "y*z^2 - x^3", "x*y*z*(x + y - z)", "x^4 + y^4 - z^4",
                     "(x^2 + y^2)^2 - x^2*z^2 + y^2*z^2", "y^2*z^3 - x^5", "(y*z - x^2)*(y*z - x^2 - y^2)",
                     "y^3*z^4 - x^7 + x^5*y*z"]:
            wanted = invariants(self.curve(form))
            for _ in range(2):
                self.assertEqual(invariants(self.curve(transformed(form, rng))), wanted, form)

    def test_high_degrees_are_left_out_unless_asked_for(self):
        self.assertIn("unless --invariants", self.agnesi("curve", "y^2 = x^25 + x^2").stdout)
        report = self.json("curve", "y^2 = x^25 + x^2")
        self.assertEqual((report["factors"][0]["genus"], report["singularities"][0]["delta"]), (None, 1))
        self.assertEqual(self.json("curve", "x^25 + y^25 = 1", "--invariants")["factors"][0]["genus"], 276)


class RealPoints(ProgramTest):
    def test_patchworking_predicts_the_scheme_within_harnacks_bound(self):
        rng = random.Random(16)
        for degree in range(2, 11):
            form, zones = patchwork(degree, rng)
            report = self.json("curve", "-", "--projective", "--no-flexes", stdin=form)
            self.assertEqual(sorted(neighbours(report["nesting"])), zones)
            self.assertEqual(report["scheme"].startswith("J"), degree % 2 == 1)
            self.assertEqual(report["factors"][0]["genus"], (degree - 1) * (degree - 2) // 2)
            self.assertLessEqual(report["components"], report["factors"][0]["genus"] + 1)

    def test_bezouts_number_is_reached_where_all_points_are_real(self):
        rng = random.Random(17)
        for forms, multiplicities in [
                ("y^2*z - x^3 - x*z^2 - z^3; y^2*z - x^3 - 2*x*z^2 - z^3", [1, 1, 7]),
                ("y*z - x^2; y*z - x^2 - z^2", [4]), ("y*z^2 - x^3; x*z", [1, 5]),
                ("x*y*z; (x - y)*(y - z)*(z - x)", [1, 1, 1, 2, 2, 2]), ("y^2*z^3 - x^5; z", [5])]:
            for text in forms, transformed(forms, rng), transformed(forms, rng):
                report = self.json("pair", *text.split(";"), "--projective")
                self.assertEqual(sorted(p["multiplicity"] for p in report["intersections"]), multiplicities)
                self.assertEqual(report["bezout"]["real"], report["bezout"]["total"])

    def test_a_point_at_infinity_is_exact(self):
        points = self.json("pair", "x^2 - 2*y^2 = 1", "z", "--projective", "--exact")["intersections"]
        self.assertEqual([(p["x"], p["homogeneous"][1:], p["exact"]["x"]["polynomial"]) for p in points],
                         [(None, [1, 0], "x^2 - 2")] * 2)
        self.assertEqual(self.json("pair", "x*z", "y*z", "--projective")["common"], "z")

    def test_a_saved_map_stays_projective(self):
        self.agnesi("arrange", "-", "--projective", "--save", "m", stdin="x*y = 1\nz = 0")
        self.assertEqual(self.json("arrange", "m")["counts"], {"vertices": 2, "edges": 4, "faces": 3})
        self.assertEqual([self.json("locate", "m", x, 1, 0)["kind"] for x in (0, 1)], ["vertex", "edge"])
        self.assertEqual(self.json("arrange", "m", "--remove", 1)["counts"]["faces"], 2)

    def test_a_dense_census_counts_forms(self):
        """A conic is empty, a point, a double line, two lines or an oval, also where it holds z = 0."""
        census = self.json("census", "--degree", 2, "--bound", 1, "--projective")
        self.assertEqual({t["form"] for t in census["types"]}, {"~{}", "~{.}", "J", "<~~~~>", "~{o}"})
        for t in census["types"]:
            counts = self.json("arrange", "-", "--projective", stdin=t["example"][0])["counts"]
            self.assertEqual(counts, {key: t[key] for key in counts})


if __name__ == "__main__":
    unittest.main()
