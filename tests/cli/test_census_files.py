"""Saved censuses read back as they were written, and edited ones are refused at the edit."""
import random
import re
import unittest

from support import ProgramTest

CUBICS = ("y^2 = x^3 + a*x + b", "--param", "a=-3..3", "--param", "b=-3..3")


class Files(ProgramTest):
    def saved(self, *family):
        return self.agnesi("census", *family, "--save", "-").stdout

    def test_a_census_reads_back_what_it_wrote(self):
        rng = random.Random(11)
        lines = ['"Old well": circle(a, 0, 1)', "y = a*x^2  # end", "", "  # shards 1 1", "\u03b1: x*y = a\t",
                 "point(a, 1/a)", "y^2 = x^3 + a*x^2\r", "segment(0, 0, a, 1) # 100% type"]
        for _ in range(12):
            self.write("t", "\n".join(rng.sample(lines, 3) + ["y = a"]))
            flags = rng.sample(["--oriented", "--labelled", "--projective", "--contacts", "--samples=4"], 2)
            values = rng.choice(["a=-1..1:1/2", "a=2..0,0.25", "a=1e3,0"])
            text = self.saved("t", "--param", values, *flags)
            self.assertEqual(self.agnesi("census", "--merge", "-", "--save", "-", stdin=text).stdout, text)

    def test_an_edit_is_refused_at_its_line(self):
        new = self.saved(*CUBICS)
        old = re.sub(r"end \d+", "end", new.replace("agnesi-census 2", "agnesi-census 1"))
        edits = [("*[{o}]", "((((", 10, "another type"), ("0 2 3 *", "0 2 4 *", 10, "other numbers"),
                 ("x^3 + a", "x^4 + a", 9, "another type"),
                 ("distinctions 0", "distinctions 4", 9, "another type"),
                 ("distinctions 0", "distinctions 64", 3, "not understood"), ("type 7 ", "type 6 ", 14, "")]
        for text in (new, old):
            self.assertEqual(self.json("census", "--merge", "-", stdin=text)["scenes"], 49)
            moved = text.replace("type 39 ", "type 38 ").replace("type 7 ", "type 8 ")
            self.assertIn(":10:1: the census was edited", self.refuses("census", "--merge", "-", stdin=moved))
            for before, after, line, cause in edits:
                self.assertRegex(self.refuses("census", "--merge", "-", stdin=text.replace(before, after)),
                                 rf"^<stdin>:{line}:1: .*{cause}")

    def test_the_checksum_finds_what_no_example_shows(self):
        text = self.saved(*CUBICS).replace("y^2 =", "2*y^2 =")
        self.assertIn(":14:1: the census was edited: this checksum",
                      self.refuses("census", "--merge", "-", stdin=text))


if __name__ == "__main__":
    unittest.main()
