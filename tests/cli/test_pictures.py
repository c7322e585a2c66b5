"""What agnesi arrange writes: the summary, the JSON, polylines, signs and pictures."""
import math
import re
import unittest
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

from support import ROOT, ProgramTest

SVG = "{http://www.w3.org/2000/svg}"


def distance_to_polyline(point, line):
    def to_segment(p, q):
        dx, dy = q[0] - p[0], q[1] - p[1]
        t = max(0, min(1, ((point[0] - p[0]) * dx + (point[1] - p[1]) * dy) / (dx * dx + dy * dy or 1)))
        return math.dist(point, (p[0] + t * dx, p[1] + t * dy))
    return min(map(to_segment, line, line[1:]))


def subpaths(path):
    return [[tuple(map(float, pair)) for pair in re.findall(r"(-?[\d.]+),(-?[\d.]+)", part)]
            for part in path.get("d").split("M")[1:]]


def signed_area(path):
    return sum(p[0] * q[1] - p[1] * q[0] for ring in subpaths(path) for p,
               q in zip(ring[1:] + ring[:1], ring)) / 2


class Picture:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        window = self.root.find(f"{SVG}clipPath/{SVG}rect")
        self.width, self.height = float(window.get("width")), float(window.get("height"))
        self.insets = self.root.findall(f"{SVG}g[@class='inset']")
        for inset in self.insets:
            self.root.remove(inset)
        paths = list(self.root.iter(SVG + "path"))
        self.lines = [line for path in paths if path.get("data-item") for line in subpaths(path)]
        self.faces = [path for path in paths if path.get("class") == "face"]
        self.circles = [circle.get("class") for circle in self.root.iter(SVG + "circle")]
        self.words = [text.text for text in self.root.iter(SVG + "text")]

    def holds(self, point):
        return 0 < point[0] < self.width and 0 < point[1] < self.height


class OutputTest(ProgramTest):
    def draw(self, scene, *flags):
        return Picture(self.agnesi("arrange", "-", "--svg", "-", *flags, stdin=scene).stdout)

    def test_summary(self):
        self.assertEqual(self.agnesi("arrange", "-", stdin="y^2 = x^3 - x^2\ncircle(-5, 0, 1)").stdout,
                         "2 items: 1 vertex (1 isolated), 2 edges (1 closed), 3 faces (1 bounded)\n")

    def test_items_keep_their_history(self):
        items = self.json("arrange", "-", stdin="a: translate(rotate(y = x, 30), 1, 2)\npoint(0, 0)")["items"]
        self.assertEqual(items, [{"label": "a", "text": "translate(rotate(y = x, 30), 1, 2)"},
                                 {"label": None, "text": "point(0, 0)"}])

    def test_polylines_are_within_the_tolerance(self):
        samples = [k / 60 - 1 for k in range(121)]
        for scene, curve in [
                ("x^2/9 + y^2 = 1", lambda t: (3 * math.cos(4 * t), math.sin(4 * t))),
                ("y^2 = x^3", lambda t: (t * t, t ** 3)),
                ("x^2 = y^5", lambda t: (t ** 5, t * t)),
                ("y (1 + 10^12 (x - 0.3)^2) = 1", lambda t: (0.3 + t / 1e5, 1 / (1 + 100 * t * t))),
                ("10^40 (x - 1)^2 + y^2 = 1", lambda t: (1, t)),
                ("(x^2 + y^2)^3 = 4 x^2 y^2", lambda t: (math.sin(8 * t) * math.cos(4 * t),
                                                         math.sin(8 * t) * math.sin(4 * t))),
                ("rotate(y = x^2, 60)",
                 lambda t: (t / 2 - t * t * 0.75 ** 0.5, t * 0.75 ** 0.5 + t * t / 2))]:
            edges = self.json("arrange", "-", "--polylines", "0.001", "--view", "-2,2,-2,2",
                              stdin=scene)["edges"]
            worst = max(min(distance_to_polyline(curve(t), edge["polyline"]) for edge in edges)
                        for t in samples)
            self.assertLessEqual(worst, 0.001, scene)

    def test_polylines_run_from_source_to_target_or_out_of_view(self):
        result = self.json("arrange", "-", "--polylines", "--view", "-2,2,-2,2",
                           stdin="y = x^9\nxy = 1/2\ncircle(0, 0, 1)\ny = 50\ncircle(-9, 9, 1)")
        for edge in result["edges"]:
            line = edge["polyline"]
            for end, point in (edge["source"], line[0]), (edge["target"], line[-1]):
                if end is not None:
                    vertex = result["vertices"][end]
                    self.assertLess(math.dist(point, (vertex["x"], vertex["y"])), result["tolerance"])
                elif edge.get("closed"):
                    self.assertEqual(line[0], line[-1])
                else:
                    self.assertTrue(2 < max(map(abs, point)) < 500, point)

    def test_hopeless_tolerances_are_refused(self):
        for scene, tolerance in ("circle(0, 0, 1)", "1e-20"), ("circle(0, 0, 1e400)",
                                                               "1"), ("y = x^2 + 1e200", "1"):
            self.assertIn("tolerance",
                          self.refuses("arrange", "-", "--polylines", tolerance, stdin=scene, status=3))

    def test_signs_hold_at_the_sample_points(self):
        polynomials = [lambda x, y: y * y - x ** 3 + x, lambda x, y: x * x + y * y - 1, lambda x, y: -x * y,
                       lambda x, y: x * x + y * y - 1 - Fraction(1, 10**40)]
        scene = "y^2 = x^3 - x\ncircle(0, 0, 1)\n0 < xy\nx^2 + y^2 = 1 + 1e-40\nsegment(-3, -3, 2, 3)"
        result = self.json("arrange", "-", "--signs", stdin=scene, parse_float=Fraction)
        for face in result["faces"]:
            values = [p(face["point"]["x"], face["point"]["y"]) for p in polynomials]
            self.assertEqual(face["signs"], [(v > 0) - (v < 0) for v in values] + [None])
        for edge in (edge for edge in result["edges"] if edge["curves"] != [4]):
            left, right = (result["faces"][edge[side]]["signs"] for side in ("left", "right"))
            self.assertEqual([i for i in range(4) if left[i] != right[i]], edge["curves"])

    def test_small_features_are_shown(self):
        picture = self.draw("y^2 = x^3 - x^2\ncircle(-3, 1, 1e-30)\n(y - 5)^2 = x^3 \npoint(-40, 30)")
        self.assertEqual([picture.circles.count(kind) for kind in ("isolated", "speck")], [2, 1])

    def test_what_ink_would_hide_gets_an_inset(self):
        frame = "\ncircle(0, 0, 3)"
        for scene, count in [
                ("y^2 = x^2*(x + 1e-3)", 2),  # a small loop, which is also thin
                ("y^2 = x^3 - 1e-40*x^2", 2), ("xy = 1e-30", 1), ("circle(1, 1, 1e-20)", 1),
                ("x\ny\nx + y = 1e-9", 1), ("x^2 + y^2 = 9 + 1e-9", 1), ("y = 3 + 1e-9", 1),
                ("point(0, 3 - 1e-9)", 1), ("point(0, 0)\npoint(0, 1e-9)", 1),
                ("y^2 = x^3", 0), ("y = 3", 0), ("y = x^9\ny", 0), ("y = x/7\ny", 0), ("x\ny\nx + y", 0)]:
            picture = self.draw(scene + frame)
            self.assertTrue(min(count, 1) <= len(picture.insets) <= count, scene)
            self.assertNotIn("too fine", "".join(picture.words), scene)
        self.assertFalse(self.draw("xy = 1e-30" + frame, "--hide", "insets").insets)

    def test_an_inset_shows_the_loop(self):
        picture = Picture(self.agnesi("curve", "-x^3 + x^2*y + x*y + y^2", "--svg", "-").stdout)
        lines = [line for path in picture.insets[0].iter(SVG + "path") if path.get("data-item")
                 for line in subpaths(path)]
        loop, = (line for line in lines if line[0] == line[-1])
        self.assertGreater(max(math.dist(loop[0], point) for point in loop), 50)

    def test_legends_are_typeset(self):
        for typed, shown in [
                ("y^2=x^3-x", "y² = x³ − x"), ("-3*x**2*y <= 1.5e-20", "−3x²y ≤ 1.5·10⁻²⁰"),
                ("1/2*x + y/2e3 = 2*3", "1/2·x + y/(2·10³) = 2·3"), ("circle(0,-1,2)", "circle(0, −1, 2)"),
                (r"\frac{x+1}{2}y^{10} = x^(1+1)", "((x + 1)/2)y¹⁰ = x^(1 + 1)")]:
            self.assertEqual(self.draw(typed).words[-1], shown)
        long = " + ".join(f"{k}*x^{k}" for k in range(2, 30)) + " = y"
        words = self.draw(long, "--hide", "axes").words
        self.assertEqual(re.findall(r"(\d+)x", "".join(words)), [str(k) for k in range(2, 30)])
        self.assertTrue(len(words) > 1 and all(len(line) < 110 for line in words))

    def test_labels_keep_off_the_curves(self):
        picture = Picture(self.agnesi("pair", "y = x^3 - 3x", "x = y^3 - 3y", "--svg", "-").stdout)
        labels = [text for text in picture.root.findall(SVG + "text")]
        self.assertEqual(len(labels), 9)
        for text in labels:
            width = 5 * len(text.text)
            left = float(text.get("x")) - width * {None: 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
            for x in range(0, width, 4):
                point = (left + x, float(text.get("y")) - 4)
                self.assertGreater(min(distance_to_polyline(point, line) for line in picture.lines), 4)

    def test_an_svg_scene_is_not_mirrored(self):
        for scene, sign in [('<svg><circle r="1"/><circle cy="9" r="2"/></svg>', 1),
                            ("circle(0, 0, 1)\ncircle(0, 9, 2)", -1)]:
            small, large = self.draw(scene).lines
            self.assertGreater(sign * (large[0][1] - small[0][1]), 200)

    def test_tikz_is_the_same_curve_in_few_pieces(self):
        scene = "y^2 = x^2*(x + 1)\n(x^2 + y^2)^3 = 4 x^2 y^2"
        picture = self.draw(scene, "--pixels", 460)
        code = self.agnesi("arrange", "-", "--tikz", "-", stdin=scene).stdout
        curves, pixel, pieces = code[code.index("% curves"):code.index("% vertices")], 2.54 / 72.27 * 2 / 3, 0
        point = r"\((-?[\d.]+),(-?[\d.]+)\)"
        for found in re.finditer(rf"(?={point}\s+.. controls {point} and {point} .. {point})", curves):
            pieces += 1
            for t in 0.2, 0.5, 0.8:
                weights = [math.comb(3, k) * t**k * (1 - t)**(3 - k) for k in range(4)]
                x, y = (sum(w * float(c) for w, c in zip(weights, found.groups()[k::2])) for k in (0, 1))
                self.assertLess(min(distance_to_polyline((x / pixel, -y / pixel), line)
                                    for line in picture.lines), 0.3)
        self.assertTrue(8 <= pieces <= 40, pieces)

    def test_the_window_fits_at_any_scale(self):
        for scene in ("circle(0, 0, 1)", "circle(1e40, -1e40, 1e-40)", "x^2 + y^2 = 1e800",
                      "x^2 + y^2 = 1e-800",
                      "(x^2 + y^2 - 1)(x^2 + y^2 + 1)^5"):
            picture = self.draw(scene)
            radii = [math.dist(point, (320, 320)) for line in picture.lines for point in line]
            self.assertTrue(250 < min(radii) < 320 and max(radii) - min(radii) < 3, scene)
        for scene in "y = (x - 1000)^2", "y = 1e400", "x = 5", "xy = 1e-12", "y = 1e50 x^3 + 7":
            picture = self.draw(scene)
            centre = (picture.width / 2, picture.height / 2)
            self.assertLess(min(distance_to_polyline(centre, line) for line in picture.lines), 250, scene)

    def test_a_deep_view(self):
        view = "0.6 - 1e-50, 0.6 + 1e-50, 0.8 - 1e-50, 0.8 + 1e-50"
        picture = self.draw("x^2 + y^2 = 1", "--view", view, "--fill", "bounded")
        for t in -200, 0, 200:
            self.assertLess(min(distance_to_polyline((320 + t, 320 + 0.75 * t), line)
                                for line in picture.lines), 0.1)
        self.assertIn("x is counted from 0.6", picture.words)

    def test_fills_have_the_faces_areas(self):
        scene = "circle(0, 0, 2)\ncircle(0, 0, 1)\nxy = 3"
        disc, everything = (self.draw(scene, "--view", "-4,4,-4,4", "--fill", faces)
                            for faces in ("bounded", "all"))
        self.assertAlmostEqual(sum(map(signed_area, disc.faces)) / 80**2, 4 * math.pi, delta=0.01)
        self.assertTrue(all(signed_area(face) > 0 for face in everything.faces))
        self.assertGreater(sum(map(signed_area, everything.faces)), 640**2)

    def test_text_stays_text(self):
        scene = '"<script>&</script>": x < y'
        picture = self.draw(scene, "--title", "<b>'\x01")
        self.assertLessEqual({"<script>&</script>: x < y", "<b>'\ufffd"}, set(picture.words))
        page = self.agnesi("arrange", "-", "--html", "-", "--title", "</title><script>", stdin=scene).stdout
        self.assertEqual((page.count("</script>"), page.count("</title>")), (2, 1))

    def test_hidden_parts(self):
        picture = self.draw("xy", "--hide", "axes,legend,vertices", "--pixels", 100)
        self.assertEqual((picture.words, picture.circles, picture.width), ([], [], 100))

    def test_bad_flags_leave_the_old_file(self):
        self.write("out.svg", "old")
        for flags in (["--view", "1,0,0,1"], ["--view", "0,1"], ["--view", "0,1,0,z"], ["--fill", "2"],
                      ["--fill", "0,"], ["--hide", "axis"], ["--pixels", "0"], ["--polylines", "0"]):
            self.refuses("arrange", "-", "--svg", "out.svg", *flags, stdin="y = x")
            self.assertEqual([self.read(path.name) for path in self.folder.iterdir()], ["old"])

    def test_every_example_is_drawn(self):
        scenes = sorted((ROOT / "examples" / "gallery").glob("*.txt"))
        self.assertTrue(scenes)
        for scene in scenes:
            picture = self.draw(scene.read_text())
            self.assertTrue(any(picture.holds(point) for line in picture.lines for point in line), scene.name)


if __name__ == "__main__":
    unittest.main()
