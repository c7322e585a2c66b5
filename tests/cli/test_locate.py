"""agnesi locate, insertion and saved maps."""
import unittest

from support import ROOT, ProgramTest

SCENE = "loop: y^2 = x^2*(x + 1)\ncircle(3, 0, 1)\npoint(-2, 0)\n"


class Locate(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("scene.txt", SCENE)

    def test_indices_are_those_of_the_map(self):
        for flags in [], ["--seed", 5, "--incremental"]:
            arrangement = self.json("arrange", "scene.txt", *flags)

            def cell(x, y, kind):
                found = self.json("locate", "scene.txt", x, y, *flags)
                self.assertEqual(found["kind"], kind)
                return arrangement[{"vertex": "vertices"}.get(kind, kind + "s")][found["index"]]

            self.assertEqual(cell("-2", 0, "vertex")["curves"], [2])
            self.assertEqual(cell(0, 0, "vertex")["curves"], [0])
            self.assertEqual(cell("-1", 0, "edge")["curves"], [0])
            self.assertTrue(cell("3.6", "-4/5", "edge")["closed"])
            self.assertTrue(cell("3.6", "0.8 - 1e-60", "face")["bounded"])
            self.assertFalse(cell("3.6", "0.8 + 1e-60", "face")["bounded"])

    def test_a_file_of_points_in_any_dress(self):
        for text in "0 0\n-1 0\n1/2 0.25\n", '\ufeff"x";"y"\r\n0;0\r\n-1;0\r\n\r\n0.5;2.5e-1', \
                    "# points\n(0, 0),\n(-1, 0),\n(1/2, 1/4)\n":
            points = self.json("locate", "scene.txt", "--points", self.write("points.txt", text))["points"]
            self.assertEqual([(p["x"], p["kind"]) for p in points],
                             [("0", "vertex"), ("-1", "edge"), ("1/2", "face")])
        self.assertEqual(self.json("locate", "scene.txt", "--points", "-"), {"points": []})

    def test_bad_points_are_placed(self):
        for text, place in ("0 0\n1\n", "2:2"), ("1,5 2,5\n", "1:5"), ("0 0\n1 1/0\n", "2:"):
            message = self.refuses("locate", "scene.txt", "--points", "-", stdin=text)
            self.assertIn("<stdin>:" + place, message)
        self.assertIn("<y>:1:", self.refuses("locate", "scene.txt", 0, "z"))
        self.refuses("locate", "scene.txt", 0)

    def test_a_saved_map_takes_more_items(self):
        self.write("more.txt", "x = 0\nrotate(segment(0, 0, 9, 0), 45)\n")
        self.agnesi("arrange", "scene.txt", "--seed", 9, "--save", "one.map")
        grown = self.json("arrange", "one.map", "--insert", "more.txt", "--save", "two.map")
        self.assertEqual(self.json("arrange", "two.map"), grown)
        swept = self.json("arrange", "-", stdin=SCENE + self.read("more.txt"))
        self.assertEqual(swept["counts"], grown["counts"])
        self.assertEqual(self.json("locate", "two.map", 0, 7)["kind"], "edge")

    def test_a_damaged_map_is_refused(self):
        self.agnesi("arrange", "scene.txt", "--save", "one.map")
        saved = self.read("one.map")
        for old, new, words in ("map 2", "map 3", "later format"), ("(3, 0, 1)", "(0, 0, 1)", "not true"), \
                               ("end\n", "", "cut short"), ("(3, 0, 1)", "(3", "damaged"):
            self.write("bad.map", saved.replace(old, new))
            message = self.refuses("arrange", "bad.map", "--save", "one.map")
            self.assertRegex(message, rf"^bad\.map:\d+:1: .*{words}")
        self.assertEqual(self.read("one.map"), saved)

    def test_maps_saved_by_every_release_still_open(self):
        stored = sorted(ROOT.glob("tests/stored/*.map"))
        self.assertTrue(stored)
        for path in stored:
            counts = self.json("arrange", path)["counts"]
            self.assertIn("counts {vertices} {edges} {faces}\n".format(**counts), path.read_text())


if __name__ == "__main__":
    unittest.main()
