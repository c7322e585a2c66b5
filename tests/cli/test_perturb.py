"""agnesi perturb, and the three experiments on circles."""
import collections
import csv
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


class ExperimentTest(ProgramTest):
    def rows(self, experiment, table):
        self.agnesi("experiment", experiment, "--quick")
        return list(csv.DictReader(self.read(f"agnesi-results/{table}.csv").splitlines()))

    def test_filters_decide_random_pairs_and_no_ties(self):
        rows = self.rows("predicates", "predicates-success")
        rates = {row["data"]: float(row["semi-static"]) for row in rows if row["source"] == "here"}
        self.assertEqual((rates["rnd22"], rates["degenerate"]), (100, 0))

    def test_the_grid_has_the_published_half_edges(self):
        row, = (row for row in self.rows("arcs", "arcs") if (row["input"], row["n"]) == ("G", "150"))
        self.assertEqual((float(row["half-edges"]), float(row["paper's half-edges"])), (1148, 1148))

    def test_the_flower_and_the_grid_move_at_most_twice_as_far_as_published(self):
        rows = self.rows("perturbation", "perturbation")
        moves = {(row["input"], row["source"]): row["mean move"] for row in rows}
        for name in ("grid", "flower"):
            for source in ("default", "paper's bounds"):
                self.assertLess(float(moves[name, source]), 2 * float(moves[name, "paper"]))


if __name__ == "__main__":
    unittest.main()
