"""agnesi perturb, and the three experiments on circles."""
import collections
import fractions
import math
import unittest
import xml.etree.ElementTree

from support import ProgramTest

KISSING = "left: circle(0, 0, 1)\ncircle(2, 0, 1)\ncircle(0, 0, 1)\ncircle(0.1, 7, 1/3)\n"


class PerturbTest(ProgramTest):
    def test_the_map_is_the_exact_one_of_the_printed_circles(self):
        result = self.json("perturb", "-", "--digits", 30, "--output", "moved.txt", stdin=KISSING,
                           parse_float=fractions.Fraction)
        exact = self.json("arrange", "moved.txt")
        self.assertEqual(result["counts"], exact["counts"])
        self.assertEqual(result["items"], exact["items"])
        self.assertEqual(result["items"][0]["label"], "left")
        degrees = collections.Counter(edge[end] for edge in result["edges"] for end in ("source", "target"))
        for index, vertex in enumerate(result["vertices"]):
            self.assertEqual(degrees[index], 4)
            for circle in (result["circles"][i] for i in vertex["curves"]):
                power = (vertex["x"] - circle["x"])**2 + (vertex["y"] - circle["y"])**2 - circle["r"]**2
                self.assertLess(abs(power), 1e-28)

    def test_circles_are_doubles_to_the_last_digit(self):
        circles = self.json("perturb", "-", stdin=KISSING, parse_float=fractions.Fraction)["circles"]
        self.assertEqual([circles[3][key] for key in "xyr"], [0.1, 7, 1 / 3])
        for circle in circles:
            self.assertEqual([circle[key] for key in "xyr"], [float(circle[key]) for key in "xyr"])

    def test_the_report_matches_the_circles(self):
        result = self.json("perturb", "-", stdin=KISSING)
        moves = [math.hypot(c["x"] - x, c["y"]) for c, x in zip(result["circles"][1:3], (2, 0))]
        self.assertEqual(result["perturbation"]["moved"], 2)
        self.assertAlmostEqual(result["perturbation"]["mean_move"] / sum(moves), 0.5)
        self.assertAlmostEqual(result["perturbation"]["largest_move"] / max(moves), 1)
        self.assertIn("4 circles, 2 moved", self.agnesi("perturb", "-", stdin=KISSING).stdout)

    def test_the_seed_decides(self):
        runs = [self.json("perturb", "-", "--seed", seed, stdin=KISSING) for seed in (1, 1, 2)]
        self.assertEqual(runs[0], runs[1])
        self.assertNotEqual(runs[0]["circles"], runs[2]["circles"])

    def test_max_move_is_kept_or_refused(self):
        result = self.json("perturb", "-", "--max-move", "1e-5", stdin=KISSING)
        self.assertLessEqual(result["perturbation"]["largest_move"], 1e-5)
        self.write("old.svg", "old")
        message = self.refuses("perturb", self.write("s.txt", KISSING), "--max-move", "1e-15",
                               "--svg", "old.svg", status=3)
        self.assertRegex(message, "^s.txt:2:1: .*from outside")
        self.assertEqual(self.read("old.svg"), "old")
        self.refuses("perturb", "s.txt", "--max-move", "-1")
        self.refuses("perturb", "s.txt", "--size", "2")

    def test_other_items_are_refused(self):
        message = self.refuses("perturb", self.write("s.txt", "circle(0, 0, 1)\nsegment(0, 0, 1, 1)"))
        self.assertRegex(message, "^s.txt:2:1: .*only circles")

    def test_an_empty_scene_has_one_face(self):
        self.assertEqual(self.json("perturb", "-")["counts"], {"vertices": 0, "edges": 0, "faces": 1})

    def test_the_picture_shows_before_and_after(self):
        picture = self.agnesi("perturb", "-", "--svg", "-", "--title", "<a> & b", stdin=KISSING).stdout
        root = xml.etree.ElementTree.fromstring(picture)
        self.assertLessEqual({"<a> & b", "Before", "After"}, {text.text for text in root.iter()})
        panels = root.findall("{*}g[@class='panel']")
        self.assertEqual(len(panels), 4)
        self.assertEqual(len(panels[0].findall(".//{*}circle[@class='moved']")), 2)
        before, after = (panel.find(".//{*}path[@class='moved']").get("d") for panel in panels[2:])
        self.assertNotEqual(before, after)

    def test_density_bound_and_precision(self):
        circles = [(x * 7 % 40, x * x % 37, 1 + x % 19) for x in range(60)]
        scene = self.write("c.txt", "".join(f"circle{c}\n" for c in circles))
        for move in (2.5, 1e-9):
            found = self.json("perturb", scene, "--target-move", move)["perturbation"]
            density = max(sum(abs(a[2] - b[2]) - 2 * move <= math.dist(a[:2], b[:2]) <= a[2] + b[2] + 2 * move
                              for b in circles) - 1 for a in circles)

            def bound(bits):
                resolution = found["resolution"] * 2 ** ((53 - bits) / 2)
                return math.sqrt(2 * density * resolution * (12 * 19 + 4 * density * 19 + resolution))

            self.assertEqual(found["density"], density)
            self.assertAlmostEqual(found["move_bound"], bound(53))
            self.assertTrue(bound(found["precision"]) <= move < bound(found["precision"] - 1))
        self.assertIn("mantissa", self.agnesi("perturb", scene, "--target-move", 1).stdout)

    def test_the_separation_is_an_option(self):
        scene = self.write("c.txt", "circle(0, 0, 5)\ncircle(6, 0, 5)\ncircle(3, 9.02, 5)\n")
        flags = ("perturb", scene, "--bounds", "paper", "--size", 1000)
        self.assertEqual(self.json(*flags)["perturbation"]["moved"], 1)
        self.assertEqual(self.json(*flags, "--separation", 2)["perturbation"]["moved"], 0)
        self.assertIn("separation", self.refuses("perturb", scene, "--separation", 2))


if __name__ == "__main__":
    unittest.main()
