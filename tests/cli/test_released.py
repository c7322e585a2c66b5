"""What each release in tests/released took and saved."""
import json
import re
import unittest

from support import ROOT, ProgramTest

RELEASES = ROOT / "tests" / "released"


class Released(ProgramTest):
    def assert_holds(self, now, then, place):
        """Objects may have gained keys, and numbers may differ in their last digit."""
        if isinstance(then, dict):
            for key, value in then.items():
                self.assert_holds(now[key], value, f"{place}.{key}")
        elif isinstance(then, list):
            self.assertEqual(len(now), len(then), place)
            for index, (ours, theirs) in enumerate(zip(now, then)):
                self.assert_holds(ours, theirs, f"{place}[{index}]")
        elif isinstance(then, float):
            self.assertAlmostEqual(now, then, delta=2e-12 * max(1, abs(then)), msg=place)
        else:
            self.assertEqual(now, then, place)

    def found(self, pattern):
        paths = sorted(RELEASES.glob(pattern))
        self.assertTrue(paths)
        return paths

    def test_every_flag_is_still_there(self):
        for path in self.found("*/flags.txt"):
            for command, *flags in map(str.split, path.read_text().splitlines()):
                listed = re.findall(r"^  (--[a-z-]+)", self.agnesi(command, "--help").stdout, re.MULTILINE)
                self.assertEqual(set(flags) - set(listed), set(), command)

    def test_saved_maps_keep_their_numbering(self):
        for path in self.found("*/saved/*.map"):
            then = json.loads(path.with_suffix(".json").read_text(), parse_float=str)
            points = "".join("{x} {y}\n".format(**face.pop("point")) for face in then["faces"])
            located = self.json("locate", path, "--points", "-", stdin=points)["points"]
            self.assertEqual([(p["kind"], p["index"]) for p in located],
                             [("face", index) for index in range(len(then["faces"]))], path.name)
            then = json.loads(path.with_suffix(".json").read_text())
            for face in then["faces"]:
                del face["point"]
            self.assert_holds(self.json("arrange", path, "--signs"), then, path.name)

    def test_saved_censuses_open(self):
        for path in self.found("*/saved/*.census"):
            then = json.loads(path.with_suffix(".json").read_text())
            self.assert_holds(self.json("census", "--merge", path), then, path.name)


if __name__ == "__main__":
    unittest.main()
