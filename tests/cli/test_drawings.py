"""SVG files and tables are read as they are drawn. Each area is worked out from the specification."""
import math
import unittest

from support import ProgramTest

SQUARE = '<rect width="60" height="60" {}/>'
WINDOW = '<clipPath id="c" {}>{}</clipPath>'
CLIPPED = SQUARE.format('clip-path="url(#c)"')
SMALL = '<rect width="30" height="20" {}/>'

CLIPS = [
    ('<svg x="10" y="10" width="20" height="20">' + SQUARE.format("") + "</svg>", 400),
    ('<svg width="20" height="20" style="overflow:visible">' + SQUARE.format("") + "</svg>", 3600),
    ('<svg width="20" height="10" viewBox="0 0 60 60" preserveAspectRatio="xMinYMin slice">'
     + SQUARE.format("") + "</svg>", 200),
    ('<symbol id="s"><circle r="5"/></symbol><use href="#s" x="7" width="9" height="9"/>', 25 * math.pi / 4),
    (WINDOW.format("", SMALL.format("")) + CLIPPED, 600),
    (WINDOW.format("", SMALL.format("") + SMALL.format('x="50"')) + CLIPPED, 800),
    (WINDOW.format('transform="translate(-10)"', SMALL.format('transform="scale(1 2)"')) + CLIPPED, 800),
    (WINDOW.format("", '<circle r="10"/><circle r="50" display="none"/>') + CLIPPED, 25 * math.pi),
    (WINDOW.format('clip-rule="evenodd"', '<path d="M0 0H9V9H0ZM1 1H2V2H1Z"/>') + CLIPPED, 80),
    (WINDOW.format("", '<path fill-rule="evenodd" d="M0 0H9V9H0ZM1 1H2V2H1Z"/>') + CLIPPED, 81),
    (WINDOW.format('clipPathUnits="objectBoundingBox"', '<rect width=".5" height=".25"/>') + CLIPPED, 450),
    (WINDOW.format('clipPathUnits="objectBoundingBox"', '<rect width=".5" height="1"/>')
     + '<g clip-path="url(#c)"><path d="M0 0Q3 6 6 0"/></g>', 6),
    (WINDOW.format('clipPathUnits="objectBoundingBox"', '<rect width="1" height=".5"/>')
     + '<ellipse rx="4" ry="2" clip-path="url(#c)"/>', 4 * math.pi),
    (WINDOW.format('clip-path="url(#d)"', SMALL.format("")) + '<clipPath id="d"><rect width="5" height="99"/>'
     "</clipPath>" + CLIPPED, 100),
    ("<defs>" + SMALL.format('id="r"') + "</defs>"
     + WINDOW.format("", '<use href="#r" x="50"/>') + CLIPPED, 200),
    (WINDOW.format("", SMALL.format("")) + '<g transform="scale(2)" style="clip-path:url(\'#c\')">'
     + SQUARE.format('x="10"') + "</g>", 1600),
    (WINDOW.format("", SQUARE.format(""))
     + '<path clip-path="url(#c)" d="M0 60Q30 0 60 60Q30 99 0 60"/>', 1200),
    (WINDOW.format("", SQUARE.format("")) + '<path clip-path="url(#c)" d="M0 10A5 5 0 0 0 0 20Z"/>', 0),
]

STYLES = [
    ('<rect width="30" style="height:20px"/>', 600),
    ('<style>circle{r:1in}</style><circle r="1"/>', 96 * 96 * math.pi),
    ("<style>path{d:path('M0 0H6V4Z')}</style><path/>", 12),
    (SMALL.format('transform="scale(9)" style="transform:scale(2) rotate(.25turn) translateX(1em)"'), 2400),
    (SMALL.format('style="scale:2 50%;rotate:30deg;translate:5px"'), 600),
    (SMALL.format("") + SMALL.format('style="transform:scale(-1,1);transform-origin:20px"'), 800),
    (SMALL.format("") + SMALL.format('transform="scale(2)" transform-origin="bottom center"'
                                     ' style="transform-box:fill-box"'), 2400),
    (SMALL.format("") + SQUARE.format('style="/* off; */display:none"'), 600),
    ("<style>rect{width:1px!important}#a{width:2px}</style>" + SMALL.format('id="a" style="width:3px"'), 20),
    ("<style>g>.a{width:1px}.a{width:2px}svg rect.b{width:3px}</style><g>"
     + SMALL.format('class="a"') + "</g>", 20),
    ("<style>[id=a]+rect:last-child{height:1px}rect:hover{height:0}</style>" + SMALL.format('id="a"')
     + SMALL.format('x="50"'), 630),
    ('<g font-size="10"><rect style="font-size:200%" width="3em" height="1rem"/></g>', 960),
    ('<rect style="font:bold 12pt/2 serif" width="1em" height="1em"/>', 256),
    ('<svg width="80" height="40"><circle cx="40" cy="20" r="10%"/></svg>', 40 * math.pi),
    ("<style>@media screen{rect{width:5px}}@media print{rect{width:1px}}</style>" + SMALL.format(""), 100),
    ('<circle r="10%"/>', 100 * math.pi),
]

STRUCTURE = [
    ('<v:rect xmlns:v="http://www.w3.org/2000/svg" width="30" height="20"/>', 600),
    (SMALL.format("") + SQUARE.format('xmlns="http://example.org/other"'), 600),
    ("<defs>" + SQUARE.format('id="a"') + SMALL.format('id="b"')
     + '</defs><use xlink:href="#a" href="#b"/>', 600),
    ("<switch><desc/>" + SQUARE.format('systemLanguage="fr"') + SMALL.format('systemLanguage="de, en-GB"')
     + SQUARE.format("") + "</switch>", 600),
    (SMALL.format("") + SQUARE.format('requiredExtensions="x"'), 600),
    ('<rect width="30" height="20">' + SQUARE.format("") + "</rect>", 600),
]

FAULTS = [
    (SQUARE.format('transform="scale(0)"'), "singular"),
    (SQUARE.format('rx="1vw"'), "no fixed unit"),
    ('<circle r="-1"/>', "negative"),
    ('<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>', "holds it"),
    ('<svg width="0">' + SQUARE.format("") + "</svg>", "no area"),
    (WINDOW.format("", "") + CLIPPED, "clip path is empty"),
    ('<polygon points="0,0 30,0 30,20 0,20 7"/>', "the rest of this shape"),
    ('<path d="M0 0H30V20H0 C 70 70 x L 99 99"/>', "the rest of this shape"),
    (SMALL.format('fill="none" stroke="red"'), "no fill"),
    (SMALL.format('style="transform:rotate(360)"'), "without a unit"),
]


def drawing(content, root='viewBox="0 0 100 100"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{content}</svg>'


class Drawings(ProgramTest):
    def assert_area(self, text, area):
        with self.subTest(text):
            self.assertAlmostEqual(float(self.json("region", "-", "*", stdin=text)["area"]), area, 7)

    def test_what_is_drawn_is_the_region(self):
        for content, area in CLIPS + STYLES + STRUCTURE:
            self.assert_area(drawing(content), area)
        self.assert_area(drawing('<rect width="100%" height="50%"/>', 'width="25.4mm" height="2in"'), 9216)

    def test_a_fault_is_told_and_the_rest_is_read(self):
        for content, words in FAULTS:
            result = self.agnesi("region", "-", "*", stdin=drawing(SMALL.format("") + content))
            self.assertIn("area 600\n", result.stdout, content)
            self.assertRegex(result.stderr, rf"^<stdin>:1:\d+: .*{words}")

    def test_fragments_are_scenes(self):
        for text in "M 0 0 L 6 0\nL 0 4 Z\n", '<path d="M0 0H6L0 4Z"/>', \
                    '<g><path d="M0 0H6L0 4Z"/></g><path/>':
            self.assert_area(text, 12)

    def test_a_window_that_cuts_nothing_is_left_out(self):
        inside = '<g clip-path="url(#c)"><circle cx="30" cy="30" r="9"/><path d="M0 9Q9 -1 60 9"/></g>'
        text = drawing(WINDOW.format("", SQUARE.format("")) + inside)
        items = self.json("arrange", "-", stdin=text)["items"]
        self.assertEqual([item["text"].partition("(")[0] for item in items], ["circle", "path"])

    def test_a_map_holds_a_shape_and_its_window(self):
        text = drawing(WINDOW.format("", '<path d="M0 0Q9 0 9 9H-9Z" transform="scale(2)"/>') + CLIPPED)
        counts = self.json("arrange", "-", "--save", "a.map", stdin=text)["counts"]
        self.assertEqual(counts["faces"], 4)
        self.assertEqual(self.json("arrange", "a.map")["counts"], counts)


class Tables(ProgramTest):
    def items(self, text):
        return [(item["label"], item["text"]) for item in self.json("arrange", "-", stdin=text)["items"]]

    def test_error_values_are_no_remarks(self):
        for value in "####", "#NV", "#¡VALOR!", "#ДЕЛ/0!", "#N/A":
            for text in f"x;y;r\n0;0;1\n{value};2;3", f"{value},2,3\n1,2,3", f"name,x,y,r\n#a,{value},2,3":
                self.assertIn(value, self.refuses("arrange", "-", stdin=text))
        for remark in "#TODO,1,2,3", "## 1 2", "# a, b, c", "#1,2,3":
            self.assertEqual((self.items(remark), len(self.items(remark + "\ny = x"))), ([], 1))
        self.assertEqual(len(self.items("x,y,r\n####\n#### Wells, 2024\n# 1,2,3\n#1,2,3\n0,0,1")), 1)

    def test_units_are_converted_or_refused(self):
        for text in "x (m),y (m),diameter (cm)\n1,2,30", "x,y,r\nm,km,[mm]\n1,0.002,150":
            self.assertEqual(self.items(text), [(None, "circle(1, 2, 0.15)")])
        self.assertIn("units", self.refuses("arrange", "-", stdin="x (px),y (px),r (mm)\n1,2,3"))

    def test_red_is_no_radius(self):
        for header in "x,y,diameter,r,g,b", "x,y,d,b,g,r":
            self.assertEqual(self.items(header + "\n0,0,2,255,0,9"), [(None, "circle(0, 0, 1)")])
        self.assertIn("red", self.refuses("arrange", "-", stdin="x,y,r,g,b\n0,0,255,0,0"))

    def test_labels_stay_as_typed(self):
        for label in "井，1", "井（Ａ）", "\U0001F469\u200D\U0001F52C", "می\u200Cرود":
            self.assertEqual(self.items(f"name,x,y,r,note\n{label},２,3,4,"), [(label, "circle(2, 3, 4)")])
        self.assertEqual(self.items("x，y，r\n1，2，3"), [(None, "circle(1, 2, 3)")])
        self.assertEqual(self.items(drawing('<circle id="井（Ａ）" r="1"/>'))[0][0], "井（Ａ）")

    def test_points_are_read_as_circles_are(self):
        scene = self.write("scene.txt", "y = x")
        for text in "id,y,x,depth\na,2,1.5,7", "Wells\nX (m);Y (cm)\n1,5;200", "a,1.5,2", \
                    "x,y\n(1.5, 2) # well":
            point, = self.json("locate", scene, "--points", "-", stdin=text)["points"]
            self.assertEqual((point["x"], point["y"]), ("3/2", "2"))
        for text in "#DIV/0!,2\n1,2", "1,2\n#DIV/0!,2", "x;y\n#NV;2", "1 2\n#### 3":
            self.assertIn("error", self.refuses("locate", scene, "--points", "-", stdin=text))


if __name__ == "__main__":
    unittest.main()
