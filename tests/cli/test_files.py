"""Formats as the program meets them, and exhausted memory and disk."""
import os
import resource
import subprocess
import unittest

from support import PROGRAM, ProgramTest

with open(PROGRAM, "rb") as binary:
    SANITIZED = b"san_init" in binary.read()


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


class Formats(ProgramTest):
    def test_each_format_gives_the_same_map(self):
        files = {"scene.txt": "circle(0, 0, 5)\ncircle(6, 0, 5)\n".encode("utf-16"),
                 "table.csv": "\ufeffX;Y;Radius\r\n0;0;5,0\r\n6;0;5\r\n",
                 "drawing.svg": '<svg><circle r="5"/>'
                                '<circle r="2.5" transform="matrix(2 0 0 2 6 0)"/></svg>',
                 "cgal.txt": "2\nP[2(0,P[2(0,-25)(2,1)])(2,P[0(0,1)])]\n"
                             "P[2(0,P[2(0,11)(1,-12)(2,1)])(2,P[0(0,1)])]"}
        for name, content in files.items():
            with self.subTest(name):
                vertices = self.json("arrange", self.write(name, content))["vertices"]
                self.assertEqual(sorted((v["x"], v["y"]) for v in vertices), [(3, -4), (3, 4)])

    def test_the_format_can_be_named(self):
        self.assertEqual(self.json("arrange", "-", stdin="1 1 0\n")["vertices"][0]["x"], 1)
        self.assertIn("<stdin>:1:3: ",
                      self.refuses("arrange", "-", "--input-format", "scene", stdin="1 1 0\n"))

    def test_what_a_drawing_loses_is_named(self):
        result = self.agnesi("arrange", self.write("a.svg", "<svg>\n<text>A</text></svg>"), "--json")
        self.assertIn("a.svg:2:1: left out: <text>", result.stderr)
        self.assertNotIn("left out", result.stdout)

    def test_quoted_input_stays_on_one_line(self):
        message = self.refuses("region", "-", '"a\nb\x1b"', stdin="circle(0, 0, 1)")
        self.assertIn("'a b '", message)

    def test_limits_have_status_3_and_a_place(self):
        for text in ("x^999999999999", "10^10^10", "1e999999999", "(x+y+1)^100000", "(" * 200000):
            message = self.refuses("arrange", self.write("s.txt", "x\n" + text), status=3)
            self.assertRegex(message, r"^s.txt:2:\d+: .*limit")

    def test_too_many_digits_are_a_limit(self):
        for digits, status in (("100001", 3), ("9" * 30, 3), ("-1", 2), ("1e9", 2)):
            self.refuses("arrange", "-", "--digits", digits, status=status)

    def test_an_endless_file_meets_the_limit(self):
        self.assertIn("128 MB", self.refuses("arrange", "/dev/zero", status=3))


class Clashes(ProgramTest):
    def test_no_output_replaces_an_input_or_another_output(self):
        files = {"a.txt": "circle(0, 0, 1)", "b.svg": '<svg><circle r="2"/></svg>', "p.txt": "0 0"}
        for name, content in files.items():
            self.write(name, content)
        os.symlink("same", self.folder / "link")
        for line in ("arrange a.txt --insert a.txt --insert b.svg --svg ./b.svg",
                     "arrange a.txt --save a.txt",
                     "locate a.txt --points p.txt --svg p.txt", "census --merge a.txt p.txt --html p.txt",
                     "arrange a.txt --svg same --html same", "arrange a.txt --svg link --save ./same",
                     "arrange a.txt --svg - --html -", "perturb a.txt --svg p.txt --output p.txt"):
            self.assertRegex(self.refuses(*line.split()), "would overwrite the input|cannot both go", line)
        with open(self.folder / "a.txt") as scene:
            done = subprocess.run([PROGRAM, "arrange", "-", "--svg", "a.txt"], stdin=scene, cwd=self.folder,
                                  capture_output=True)
        self.assertEqual(done.returncode, 2)
        self.assertEqual({name: self.read(name) for name in os.listdir(self.folder) if name != "link"}, files)
        self.agnesi("arrange", "a.txt", "--svg", "/dev/null", "--html", "/dev/null")


class Exhaustion(ProgramTest):
    def assert_fails_cleanly(self, scene, cause, limit):
        self.write("out.svg", "earlier")
        result = self.agnesi("arrange", self.write("s.txt", scene), "--svg", "out.svg", "--threads", 1,
                             status=1,
                             preexec_fn=limit)
        self.assertIn(cause, result.stderr)
        self.assertEqual(self.read("out.svg"), "earlier")
        self.assertEqual(sorted(os.listdir(self.folder)), ["out.svg", "s.txt"])

    def test_no_room_for_a_file(self):
        self.assert_fails_cleanly("circle(0, 0, 1)", "cannot write out.svg",
                                  limited(resource.RLIMIT_FSIZE, 100))

    def test_no_room_for_standard_output(self):
        with open("/dev/full", "w") as full:
            result = self.agnesi("arrange", "-", "--json", stdin="x*y", stdout=full, status=1)
        self.assertIn("No space left", result.stderr)

    @unittest.skipIf(SANITIZED, "sanitizers need more address space than any limit allows")
    def test_no_memory(self):
        lines = "".join(f"y = {k}*x - {k * k}\n" for k in range(5000))
        self.assert_fails_cleanly(lines, "out of memory", limited(resource.RLIMIT_AS, 80 << 20))


if __name__ == "__main__":
    unittest.main()
