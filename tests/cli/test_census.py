import base64
import collections
import itertools
import re
import unittest
import xml.etree.ElementTree as ElementTree

from support import ProgramTest

WEIERSTRASS = ("y^2 = x^3 + ax + b", "--param", "a=-3..3", "--param", "b=-3..3")
CONICS = ("--degree", 2, "--curves", 2, "--bound", 1, "--samples", 90, "--seed", 4)


class Types(ProgramTest):
    def test_the_discriminant_decides_a_weierstrass_cubic(self):
        def cells(a, b):
            discriminant = 4 * a**3 + 27 * b**2
            if discriminant:
                return (0, 1, 2) if discriminant > 0 else (0, 2, 3)
            return (1, 2, 2) if a == 0 else (1, 3, 3) if b > 0 else (1, 1, 2)
        wanted = collections.Counter(itertools.starmap(cells, itertools.product(range(-3, 4), repeat=2)))
        types = {(t["vertices"], t["edges"], t["faces"]): t for t in self.json("census",
                                                                               *WEIERSTRASS)["types"]}
        self.assertEqual({key: t["count"] for key, t in types.items()}, wanted)
        self.assertEqual(types[1, 3, 3]["parameters"], {"a": "-3", "b": "2"})
        self.assertEqual(types[0, 2, 3]["example"], ["y^2 = x^3 + (-1)x + 0"])

    def test_two_three_and_four_lines_lie_in_2_4_and_9_ways(self):
        lines = ("y", "ax + y = 1", "bx + y = c", "dx + y = e")
        values = ("a=0,1", "b=0,-1,1", "c=2,1,-1", "d=0,2,-1,1", "e=0..3")
        result = self.json("census", *lines, *(f"--param={v}" for v in values))
        self.assertEqual(result["num_types"], 2 + 4 + 9)

    def test_three_circles_without_contacts_lie_in_14_ways(self):
        circles = ("circle(0, 0, 1000)", "circle(a, 0, r)", "circle(b, c, s)")
        values = ("a=0..2500", "b=-2500..2500", "c=0..2000", "r=100..2000", "s=100..2500")
        types = self.json("census", *circles, *(f"--param={v}" for v in values), "--samples", 3000)["types"]
        self.assertEqual(sum(t["vertices"] % 2 == 0 for t in types), 14)

    def test_parameters_stand_wherever_numbers_do(self):
        self.write("t.txt", "\ufeffa: arc(0, 0, 1, a, 2, 0)\r\nrotate(v = 2c u^r, c)\r\n")
        result = self.json("census", "t.txt", "--vars=u,v", "--param=a=-1/2..0:0.5", "--param=r=2",
                           "--param=c=30")
        self.assertEqual(result["types"][0]["example"],
                         ["arc(0, 0, 1, -0.5, 2, 0)", "rotate(y = 2(30) x^2, 30)"])
        self.assertEqual((result["scenes"], result["skipped"]), (2, 1))
        self.assertIn("collinear", result["skip_cause"])

    def test_threads_do_not_matter(self):
        self.assertEqual(*(self.json("census", *CONICS, "--threads", n) for n in (1, 3)))

    def test_each_type_has_a_picture(self):
        self.agnesi("census", *WEIERSTRASS, "--svg", "t.svg", "--html", "t.html")
        cards = ElementTree.fromstring(self.read("t.svg")).findall("{*}g[@class='card']")
        self.assertEqual([len(card.findall("{*}path[@class='frame']")) for card in cards], [1] * 5)
        for data in re.findall("base64,([^\"]*)", self.read("t.html")):
            picture = ElementTree.fromstring(base64.b64decode(data, validate=True))
            self.assertTrue(picture.findall(".//{*}path"))
        self.assertEqual(self.read("t.html").count("<img"), 5)

    def test_mistakes_are_named(self):
        self.assertIn("1:11: unknown name 'b'", self.refuses("census", "y = a*x + b", "--param", "a=1"))
        self.assertIn("does not use", self.refuses("census", "y = x", "--param", "t=1"))
        self.assertIn("step", self.refuses("census", "y = t", "--param", "t=0..1:0"))
        self.assertIn("is a variable", self.refuses("census", "y = x", "--param", "x=1"))
        self.assertIn("--samples", self.refuses("census", "--degree", 9, status=3))
        self.assertIn("from 1 to N", self.refuses("census", "--degree", 1, "--shard", "0/2"))


class Shards(ProgramTest):
    def setUp(self):
        super().setUp()
        for shard in "123":
            self.agnesi("census", *CONICS, "--shard", f"{shard}/3", "--save", shard)

    def test_any_order_with_repeats_gives_the_whole(self):
        whole = self.json("census", *CONICS)
        self.assertEqual(self.json("census", "--merge", "3", "1", "3", "2"), whole)
        self.assertEqual(self.json("census", "--merge", "-", stdin="".join(map(self.read, "213"))), whole)
        self.agnesi("census", "--merge", "1", "3", "--partial", "--save", "13")
        self.assertEqual(self.json("census", "--merge", "1", "13", "2", "3"), whole)

    def test_a_missing_or_foreign_shard_is_refused(self):
        self.assertIn("missing: 1-2", self.refuses("census", "--merge", "3"))
        self.agnesi("census", *CONICS, "--seed", 5, "--shard", "3/3", "--save", "other")
        self.assertIn("other:1:1: this census is of another family",
                      self.refuses("census", "--merge", "1", "2", "other"))

    def test_a_damaged_shard_is_refused(self):
        lines = self.read("3").splitlines(keepends=True)
        for broken in (lines[:-1], lines[:2], lines[:-2] + lines[-1:], [], ["agnesi-census 2\n"]):
            self.write("broken", "".join(broken))
            self.assertRegex(self.refuses("census", "--merge", "1", "2", "broken"), r"^broken:\d+:1: ")

    def test_version_1_still_opens(self):
        self.write("old", "agnesi-census 1\nsamples 2 7\ndistinctions 0\nparameter r=1..1000:1\n"
                   "template circle(0, 0, r)\nshards 1 1\nskipped 0 0\ntype 2 1 0 1 2 {o}\nend\n")
        self.assertEqual(self.json("census", "--merge", "old")["types"][0]["parameters"], {"r": "389"})


if __name__ == "__main__":
    unittest.main()
