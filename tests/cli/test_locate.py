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

    def test_a_saved_map_survives_an_editor_but_no_additions(self):
        expected = self.json("arrange", "scene.txt", "--save", "one.map")
        saved = self.read("one.map")
        for encoding in "utf-8-sig", "utf-16", "utf-16-be", "utf-32":
            self.write("other.map", saved.replace("\n", "\r\n").rstrip().encode(encoding))
            self.assertEqual(self.json("arrange", "other.map"), expected)
        self.write("bad.map", saved + "\n  y = x\n")
        self.assertIn(f"bad.map:{len(saved.splitlines()) + 2}:3: text", self.refuses("arrange", "bad.map"))

    def test_whatever_is_saved_opens_the_same(self):
        scenes = {"names.txt": 'let r = sqrt(2)\nf = x^2 - r*y\n"50% #1": f + 1\n{y = 1/x, abs(x) = y}\n',
                  "table.csv": 'name,x,y,r\n"a, b",0,0,1\n#2,1,0,1.5\n',
                  "drawing.svg": '<svg><g transform="rotate(90) scale(2 3)"><ellipse id="a&#10;b" rx="2" '
                                 'ry="1"/><path d="M0 0 Q1 2 3 0 z"/></g></svg>'}
        for name, text in scenes.items():
            first = self.json("arrange", self.write(name, text), "--save", "one.map")
            self.assertEqual(self.json("arrange", "one.map", "--save", "two.map"), first)
            self.assertEqual(self.read("two.map"), self.read("one.map"))

    def test_items_are_removed_by_label_or_number(self):
        left = self.json("arrange", "scene.txt", "--remove", "loop", "--remove", 2)
        self.assertEqual(left, self.json("arrange", "-", stdin="circle(3, 0, 1)"))
        for item in 3, "nothing", "":
            self.assertIn("--remove", self.refuses("arrange", "scene.txt", "--remove", item))

    def test_an_overlay_numbers_faces_as_its_maps_do(self):
        both = self.json("overlay", "scene.txt", self.write("line.txt", "y = 1/4"), "--signs")
        for face in both["faces"]:
            if face["point"]["y"] != 0.25:
                self.assertEqual(face["from"], [self.json("locate", name, *face["point"].values())["index"]
                                                for name in ("scene.txt", "line.txt")])

    def test_rays_and_envelopes(self):
        hit = self.json("locate", "scene.txt", "5/2", -9, "--ray", "up", "--exact", "--svg", "ray.svg")
        self.assertEqual((hit["curves"], hit["exact"]["x"]["rational"]), ([0], "5/2"))
        self.assertIn('class="ray"', self.read("ray.svg"))
        hits = self.json("locate", "scene.txt", "--points", "-", "--ray", "left", stdin="-1 0\n-3 0\n")
        self.assertEqual([point["kind"] for point in hits["points"]], ["vertex", "none"])
        self.refuses("locate", "scene.txt", 0, 0, "--ray", "north")
        pieces = self.json("envelope", "scene.txt", "--upper", "--exact", "--svg", "upper.svg")["pieces"]
        self.assertEqual([(piece["from"], piece["to"]) for piece in pieces], [(-1, None)])
        self.assertEqual(pieces[0]["exact"]["from"]["rational"], "-1")
        self.assertIn('class="envelope"', self.read("upper.svg"))

    def test_maps_saved_by_every_release_still_open(self):
        stored = sorted(ROOT.glob("tests/stored/*.map"))
        self.assertTrue(stored)
        for path in stored:
            counts = self.json("arrange", path)["counts"]
            self.assertIn("counts {vertices} {edges} {faces}\n".format(**counts), path.read_text())


if __name__ == "__main__":
    unittest.main()
