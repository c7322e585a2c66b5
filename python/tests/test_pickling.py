import copy
import multiprocessing
import pathlib
import pickle
import signal
import tempfile
import unittest

import agnesi

LENS = {"a": "circle(0, 0, 1)", "b": "circle(1, 0, 1)"}


def twin(result):
    """Twice, since a copy that has not been used must pickle too."""
    return pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))


class Pickling(unittest.TestCase):
    def test_results_come_back_whole(self):
        grown = agnesi.arrange("y^2 = x^3 - x", seed=5)
        grown.insert("x = 2")
        for result in (grown, agnesi.curve("y^2 = x^3"), agnesi.pair("y = x^2", "x = 2"),
                       agnesi.region(LENS, "a - b"), agnesi.region(LENS).map, agnesi.perturb(LENS, LENS)):
            self.assertEqual(twin(result).to_json(), result.to_json())
            self.assertEqual(copy.deepcopy(result)._repr_svg_(), result._repr_svg_())
        census = agnesi.census("x^2 + t*y^2 = 1", {"t": [-1, 0, 1]})
        self.assertEqual((twin(census).types, twin(census).picture()), (census.types, census.picture()))

    def test_points_still_find_their_exact_coordinates(self):
        for point in (agnesi.arrange("x^2 = 2", "y = 1").vertices[1],
                      agnesi.pair("x^2 = 2", "y = 1").intersections[1],
                      agnesi.curve("(x^2 - 2) y").singularities[0]):
            self.assertEqual(twin(point).exact, point.exact)

    def test_any_label_survives(self):
        scene = agnesi.Scene('<svg><circle id="a&#10;&quot;&#x2212;" r="1"/></svg>', {'#1 "a"': "x"}, "y")
        self.assertEqual(scene.labels, ['a\n"\u2212', '#1 "a"', None])
        self.assertEqual((twin(scene).labels, agnesi.Scene(str(scene)).labels), (scene.labels,) * 2)

    def test_workers_return_results_and_errors(self):
        with multiprocessing.Pool(2) as pool:
            maps = pool.map(agnesi.arrange, [["y = x^3 - x", f"y = {k}"] for k in (0, 1)])
            with self.assertRaises(agnesi.InputError) as caught:
                pool.map(agnesi.arrange, ["y = sin(x)"])
        self.assertEqual(([len(m.vertices) for m in maps], caught.exception.column), ([3, 1], 5))


class Shards(unittest.TestCase):
    def test_shards_merge_from_results_and_from_files(self):
        first, second = (agnesi.Census.dense(1, curves=2, shard=(k, 2)) for k in (1, 2))
        with tempfile.TemporaryDirectory() as folder:
            second.save(pathlib.Path(folder, "2"))
            merged = agnesi.Census.merge([twin(first), pathlib.Path(folder, "2")])
        self.assertEqual((merged.scenes, merged.to_json()), (3**6, agnesi.Census.dense(1, 2).to_json()))
        self.assertIn("<html", merged.to_html(top=1))
        self.assertRaisesRegex(agnesi.InputError, "missing: 2", agnesi.Census.merge, [first])


class Interruption(unittest.TestCase):
    def test_a_signal_during_save_raises_and_keeps_the_old_file(self):
        def interrupt(*_):
            raise KeyboardInterrupt
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, interrupt))
        grid = agnesi.arrange([f"y = {k}*x + {k * k}" for k in range(300)])
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "map")
            grid.save(path)
            whole = path.read_bytes()
            for delay in range(1, 12):
                with self.assertRaises(KeyboardInterrupt):
                    signal.setitimer(signal.ITIMER_REAL, delay / 2000)
                    for _ in range(50):
                        grid.save(path)
                self.assertTrue(path.read_bytes() == whole)
