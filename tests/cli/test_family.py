"""agnesi family, on families whose critical values are known."""
import math
import unittest
import xml.etree.ElementTree as ElementTree

from support import ProgramTest

HESSE = "x^3 + y^3 + 1 = 3*t*x*y"
CIRCLES = "circle(0, 0, 2)", "circle(t, 0, 1)"
WEIERSTRASS = "y^2 = x^3 + a*x + b", "--param", "a", "--param", "b"


class FamilyTest(ProgramTest):
    def cells(self, *words, param="t"):
        return self.json("family", *words, "--param", param)["cells"]

    def expect_values(self, expected, *words, param="t"):
        values = [cell["value"] for cell in self.cells(*words, param=param) if cell["kind"] == "value"]
        self.assertEqual(len(values), len(expected), (words, values))
        for value, known in zip(values, expected):
            self.assertAlmostEqual(value, known, places=10, msg=words)


class OneParameter(FamilyTest):
    def test_cells(self):
        cells = self.cells("x*y = t")
        self.assertEqual([(cell.get("sample"), cell.get("exact"), cell["form"]) for cell in cells],
                         [("-1", None, "*[[]]"), (None, "0", "*([[[)]]]"), ("1", None, "*[[]]")])
        self.assertEqual(self.cells("y^2 = x^3 + t*x + 1")[1]["exact"], "root(4*x^3 + 27, 1)")

    def test_known_values(self):
        root = math.sqrt
        for expected, *words in [
                ([-2 / root(27), 2 / root(27)], "y^2 = x^3 - x + t"), ([1], HESSE),
                ([-3, -1, 1, 3], *CIRCLES),
                ([0, 1], "(x^2 + y^2)^2 - 2*(x^2 - y^2) + 1 = t"),
                ([0], "x^2*y - x = t"),  # critical only at infinity
                ([0], "t*x^2 + y^2 = 1"), ([0], "y = t*x^2", "y"),
                ([0], "y^2 = x^2*(x + t)"),  # always singular
                ([0], "(y - t*x^2)^2*y"),  # a repeated factor, and at 0 a shared one
                ([], "x^2 + y^2 + 1 + t^2"), ([], "y = x + t"), ([], "y = x^3 + t*x"),
                ([], "(x^2 + t)^2 + y^2 + 1 = 0"),  # only complex points collide
                ([0], "t*(x^2 + y^2 - 1)"), ([0], "t*x = 1"), ([0], "t*x = 1", "--projective"),
                ([], "x*y = 1 + t^2", "--projective"),
                ([0], "x", "y", "x + y = t"), ([-root(2), root(2)], "circle(0, 0, 1)", "x + y = t"),
                ([-root(6), root(6)], "circle(0, 0, sqrt(3))", "x + y = t"),
                ([-2, 2], "circle(0, 0, 1)", "translate(rotate(y = 0, 30), t, 0)"),
                ([-3, -1, 1], "circle(0, 0, 1)", "segment(t, 0, t + 2, 0)"),
                ([-1, 1], "circle(0, 0, 1)", "point(t, 0)"), ([0], "ellipse(0, 0, t, 1)"),
                ([-1, 1], "clip(x^2 + y^2 = 1, x >= t)"), ([0], "y = x/t")]:
            self.expect_values(expected, *words)

    def test_distinctions(self):
        self.expect_values([], "y = x^3 + (1 + t^2)*x", "y")
        self.expect_values([], "y = x^3 + t^2*x", "y")
        self.expect_values([0], "y = x^3 + t^2*x", "y", "--contacts")

    def test_ranges(self):
        self.expect_values([1], *CIRCLES, param="t=0..5/2")
        self.expect_values([1, 3], *CIRCLES, param="t=1..3")
        self.assertEqual([cell["kind"] for cell in self.cells(*CIRCLES, param="t=1..2")],
                         ["value", "interval"])
        self.assertEqual([cell["sample"] for cell in self.cells(*CIRCLES, param="t=7..8")], ["15/2"])
        self.expect_values([-2, 2], "y^2 = x^3 + a*x + t", "--param", "a=-3")

    def test_members_that_are_no_scenes(self):
        self.assertEqual([cell["form"] for cell in self.cells("circle(0, 0, t)")], [None, "{.}", "{o}"])
        self.assertEqual([cell["counts"] is None for cell in self.cells("t*x")], [False, True, False])

    def test_events(self):
        for words, texts in [
                ([HESSE], ["item 0 has an acnode at (1, 1)"]),
                (["y^2 = x^3 + t*x"], ["item 0 has a cusp at (0, 0)"]),
                (["a: circle(0, 0, 1)", "b: y = t"], ["a and b touch at (0, -1)", "a and b touch at (0, 1)"]),
                (["x - 1", "y", "x + y = t"], ["item 0, item 1 and item 2 meet at (1, 0)"]),
                (["x^2*y - x = t"], ["a branch of item 0 passes through infinity at (0 : 1 : 0)"]),
                (["y = t", "y"], ["item 0 and item 1 lie on a common curve"]),
                (["y^2 = t"], ["item 0 has a repeated component"]),
                (["t*x^2 + y^2 = 1 + t^2*x^3"], ["the degree of item 0 drops"])]:
            events = [event["text"] for cell in self.cells(*words) for event in cell.get("events", [])]
            self.assertLessEqual(set(texts), set(events), words)
        new, = self.cells("y^2 = x^2*(x - 1)*(x - t)", param="t=1/2..2")[1]["events"]
        self.assertEqual((new["kind"], new["curves"], new["x"], new["y"]), ("node", [0], 1, 0))

    def test_refusals(self):
        for item, cause in [("bezier(0, 0, t, 1, 2, 0)", "cannot follow"), ("y = sqrt(t)*x", "no root"),
                            ('translate(path("M 0 0 L 1 1"), t, 0)', "cannot follow"),
                            ("y = x^t", "exponent"),
                            ("rotate(y = x^2, t)", "no polynomial"), ("t*x = x*t", "zero polynomial")]:
            message = self.refuses("family", "y = 1 + k", item, "--param", "t", "--param", "k=2")
            self.assertRegex(message, "<template>:2:.*" + cause)
        for flags in [], *(["--param", text] for text in ("t=0..1:1/2", "t=1,2", "t=1..0", "u")):
            self.refuses("family", HESSE, *flags)
        self.assertIn("another name", self.refuses("family", "y = sin*x", "--param", "sin"))
        for item in "x^41 + y = t", "(x + 2*y + t)^20 + x^19*y + t^9*y^20 = 1":
            self.assertIn("limit", self.refuses("family", item, "--param", "t", status=3))
        self.refuses("family", "a*x + b*y = c", "--param", "a", "--param", "b", "--param", "c", status=3)

    def test_shards_give_the_whole(self):
        for words in [*CIRCLES, "--param", "t=-3..2"], WEIERSTRASS:
            for k in 1, 2, 3:
                self.agnesi("family", *words, "--shard", f"{k}/3", "--save", k)
            self.assertEqual(self.json("family", "--merge", 3, 1, 2, 1),
                             self.json("family", *words, "--threads", 1))
        self.assertIn("missing: 2", self.refuses("family", "--merge", 1, 3))
        self.write("2", self.read("2").replace("form *", "form ."))
        self.assertIn("checksum", self.refuses("family", "--merge", 1, 2, 3))

    def test_a_census_points_here(self):
        self.assertIn("agnesi family", self.agnesi("census", HESSE, "--param", "t=0..2").stderr)


class TwoParameters(FamilyTest):
    def plane(self, *items):
        return self.json("family", *items, "--param", "a", "--param", "b")

    def test_boundaries(self):
        for items, boundary, chambers in [
                (WEIERSTRASS[:1], ["4*a^3 + 27*b^2"], 2), (["a*x + b*y = 1"], ["a^2 + b^2"], 1),
                (["circle(0, 0, 2)", "circle(a, b, 1)"], ["a^2 + b^2", "a^2 + b^2 - 1", "a^2 + b^2 - 9"], 3),
                (["y = x^2", "y = a*x + b"], ["a^2 + 4*b"], 2)]:
            result = self.plane(*items)
            self.assertEqual((sorted(result["boundary"]), len(result["cells"])), (boundary, chambers))

    def test_ranges(self):
        result = self.json("family", WEIERSTRASS[0], "--param", "a=-3..3", "--param", "b=1..2")
        self.assertEqual(sorted(cell["counts"]["faces"] for cell in result["cells"]), [2, 3])


class Pictures(FamilyTest):
    def test_a_card_for_each_cell_or_type(self):
        for words, count in ([*CIRCLES, "--param", "t"], 9), (["t*x", "--param", "t"], 3), (WEIERSTRASS, 2):
            root = ElementTree.fromstring(self.agnesi("family", *words, "--svg", "-").stdout)
            self.assertEqual(len(root.findall("{*}g[@class='card']")), count)
        self.assertEqual(len({face.get("fill") for face in root.iterfind(".//{*}path[@class='face']")}), 2)

    def test_text_stays_text(self):
        page = self.agnesi("family", '"</script>": x*y = t', "--param", "t", "--html", "-").stdout
        self.assertEqual(page.count("</script>"), 2)


if __name__ == "__main__":
    unittest.main()
