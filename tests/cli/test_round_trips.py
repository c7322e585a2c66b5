"""What the program writes, it reads back the same."""
import random
import unittest
from xml.sax.saxutils import quoteattr

from support import ProgramTest

PIECES = ["a", "x", "1", " ", "#", "%", "%0A", '"', '""', "'", ":", ":=", ",", ";", "\t", "\n", "\r",
          "\\", "<", "]]>", "&", "--", "//", "Out[1]", "\u2212", "\u00a0", "\u00ad", "\uff41",
          "\u2028", "\u00e9", "\U0001d465"]


def drawing(labels):
    def attribute(text):
        return quoteattr(text).encode("ascii", "xmlcharrefreplace").decode()
    return "<svg>{}</svg>".format("".join(f'<circle id={attribute(label)} cx="{3 * k}.1" r="1"/>'
                                          for k, label in enumerate(labels)))


class RoundTrips(ProgramTest):
    def labels(self, name):
        return [item["label"] for item in self.json("arrange", name)["items"]]

    def test_any_label_comes_back(self):
        draw = random.Random(1)
        for first in ("#1", "Old well", "x", "r", "let", "1"):
            labels = [first, *("".join(draw.choices(PIECES, k=draw.randint(1, 4))) for _ in range(60))]
            self.write("in.svg", drawing(labels))
            self.agnesi("perturb", "in.svg", "--output", "scene")
            self.agnesi("arrange", "in.svg", "--save", "map")
            for name in ("in.svg", "scene", "map"):
                self.assertEqual(self.labels(name), labels, name)

    def test_moved_circles_come_back_exactly(self):
        self.write("in", "circle(0, 0, 1)\ncircle(2, 0, 1)\ncircle(1e-30, 1/3, 2/3)")
        moved = self.json("perturb", "in", "--output", "out", parse_float=str)["circles"]
        again = self.json("perturb", "out", "--max-move", 0, parse_float=str)["circles"]
        self.assertEqual(again, [circle | {"move": 0} for circle in moved])

    def test_a_census_comes_back_in_any_encoding(self):
        counted = self.json("census", "a: y^2 = x^3 \u2212 t*x # \u00e9", "--param", "t=-2..2",
                            "--save", "saved")
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.write("copy", self.read("saved").replace("\n", "\r\n").encode(encoding))
            self.assertEqual(self.json("census", "--merge", "copy"), counted)


if __name__ == "__main__":
    unittest.main()
