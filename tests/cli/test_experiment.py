"""The experiments, their files and their report."""
import csv
import os
import subprocess
import time
import unittest
import xml.etree.ElementTree

from support import PROGRAM, ProgramTest


class Experiment(ProgramTest):
    def rows(self, name, *flags):
        return self.json("experiment", name, *flags)["tables"][0]["rows"]

    def tables(self, name, *flags):
        return {table["name"]: table["rows"] for table in self.json("experiment", name, *flags)["tables"]}

    def test_random_series_resembles_the_published_one(self):
        paper, here = self.rows("random", "--sizes", 30, "--seeds", 3)
        self.assertEqual((paper["nodes"], paper["seconds"]), (2933, 6.1))
        for column in ("segments", "nodes", "half-edges", "bits"):
            self.assertAlmostEqual(here[column] / paper[column], 1, delta=0.15)
            self.assertGreater(here[column + " sd"], 0)

    def test_degenerate_scenes_are_saved_and_degenerate(self):
        self.agnesi("experiment", "degenerate", "--sizes", 20, "--seeds", 1, "--seed", 4, "--save-scenes",
                    "--out", "a/b")
        result = self.json("arrange", "a/b/degenerate-20-seed4.txt", "--degeneracies")
        found = {m["multiplicity"] for d in result["degeneracies"] for m in d["multiplicities"]}
        self.assertLessEqual({2, 3}, found)

    def test_growth_keeps_the_combinatorics(self):
        rows = self.rows("growth", "--quick")
        for plain, scaled in ((rows[0], rows[3]), (rows[4], rows[7])):
            self.assertEqual(plain["nodes"], scaled["nodes"])
            self.assertGreater(scaled["bits"], 3 * plain["bits"])

    def test_each_writes_its_table_and_its_plot(self):
        for name in ("random", "ablation", "degree", "rotated"):
            rows = self.rows(name, "--quick")
            stored = list(csv.DictReader(self.read(f"agnesi-results/{name}.csv").splitlines()))
            self.assertEqual([list(row) for row in stored], [list(row) for row in rows])
            plot = xml.etree.ElementTree.fromstring(self.read(f"agnesi-results/{name}.svg"))
            self.assertTrue(plot.findall("{*}circle"))

    def test_every_row_says_what_made_it(self):
        for name, size in (("random", 3), ("ablation", 3), ("arcs", 4)):
            for method in ("paper", "general", "auto"):
                rows = self.rows(name, "--quick", "--sizes", size, "--method", method, "--seed", 5)
                self.assertEqual({(row["method"], row["seed"]) for row in rows}, {(method, "5")})
                self.assertTrue(all(rows[0][fact] for fact in ("version", "compiler", "processor")))

    def test_rotated_runs_the_method_asked_for_or_names_its_substitute(self):
        for asked, ran, column, empty in (("paper", "general", "s-t", "auto rotated"),
                                          ("auto", "auto", "auto rotated", "s-t")):
            row, = self.rows("rotated", "--quick", "--sizes", 3, "--method", asked)
            self.assertEqual((row["method"], row[column] > 0, row[empty]), (ran, True, None))
        scene = self.write("turned.txt", "rotate(y = x^2, 45)")
        self.assertIn("'general' ran", self.agnesi("arrange", scene, "--method", "paper").stderr)
        self.assertIn("'general' ran", self.json("arrange", scene, "--method", "paper")["substitution"])
        self.assertNotIn("substitution", self.json("arrange", scene, "--isolator", "s-t"))

    def test_the_report_marks_what_differs(self):
        self.agnesi("experiment", "rotated", "--sizes", 10, "--quick", "--report", "r")
        page = self.read("r/index.html")
        self.assertIn("Berberich", page)
        published, here, _ = csv.DictReader(self.read("r/rotated.csv").splitlines())
        ratios = ("s-t ratio", "Descartes ratio")
        differing = sum(abs(float(here[ratio]) / float(published[ratio]) - 1) > 0.1 for ratio in ratios)
        self.assertEqual(page.count('<td class="figure differs"'), differing)
        self.assertEqual(page.count('<td class="figure machine"'), 3)

    def test_an_interrupted_run_goes_on(self):
        flags = ("experiment", "random", "--sizes", "3,4,2000", "--quick", "--method", "paper")
        journal = self.folder / "agnesi-results/random.journal"
        with subprocess.Popen([PROGRAM, *flags], cwd=self.folder) as run:
            while run.poll() is None and not (journal.exists() and journal.read_text().count("\n") == 3):
                time.sleep(0.01)
            run.terminate()
        kept = journal.read_text()
        journal.write_text(kept[:-3])
        result = self.json(*flags, "--sizes", "3,4")
        self.assertEqual(result["resumed"], 1)
        self.assertAlmostEqual(result["tables"][0]["rows"][0]["seconds"],
                               float(kept.split("\t")[1].split()[0]), places=10)
        self.assertFalse(journal.exists())
        journal.write_text(kept)
        self.assertEqual(self.json(*flags, "--sizes", "3,4", "--threads", 2)["resumed"], 0)

    def test_filters_decide_random_pairs_and_no_ties(self):
        tables = self.tables("predicates", "--quick")
        rates = {row["data"]: row["semi-static"] for row in tables["predicates-success"]
                 if row["source"] == "here"}
        self.assertEqual((rates["rnd22"], rates["degenerate"]), (100, 0))
        for published, _, half in zip(*[iter(tables["predicates-range"])] * 3):
            self.assertAlmostEqual(half["static"], published["static"], delta=7)

    def test_the_curved_kernel_agrees_with_the_engine_on_every_number_type(self):
        """The experiment fails unless all give the same counts."""
        tables = self.tables("arcs", "--sizes", 18, "--seeds", 2, "--quick", "--report", "r")
        self.assertEqual({row["method"] for row in tables["arcs"]}, {"paper", "auto"})
        self.assertTrue(all(row["mpz Root_of2"] > 0 for row in tables["arcs-numbers"]))

    def test_arcs_resemble_the_published_ones(self):
        rows = {row["input"]: row for row in self.rows("arcs", "--sizes", 150, "--seeds", 3, "--quick")}
        self.assertEqual(rows["G-corners"]["half-edges"], 1148)
        for name in ("RMA", "RNMA"):
            self.assertAlmostEqual(rows[name]["vertices"] / rows[name]["paper's vertices"], 1, delta=0.3)

    def test_perturbation_shows_both_separations(self):
        rows = self.tables("perturbation", "--quick")["perturbation"]
        moves = {row["method"]: row["mean move"] for row in rows if row["input"] == "flower"}
        self.assertEqual(sorted(moves, key=moves.get)[::3], ["auto", "paper"])
        self.assertLess(moves["paper with 2η"], 2 * moves["published"])

    def test_peers_says_what_it_lacks(self):
        environment = os.environ | {"CXX": "false", "XDG_CACHE_HOME": str(self.folder)}
        self.assertIn("libcgal-dev", self.agnesi("experiment", "peers", status=1, env=environment).stderr)

    def test_bad_usage(self):
        self.assertIn("degenerate", self.refuses("experiment"))
        self.assertIn("unknown experiment", self.refuses("experiment", "nothing"))
        for sizes in ("0", "3,", "x", "-1", "99999999"):
            self.assertIn("--sizes", self.refuses("experiment", "random", "--sizes", sizes))
        self.refuses("experiment", "random", "--out", self.write("file", ""), status=1)


if __name__ == "__main__":
    unittest.main()
