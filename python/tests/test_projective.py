"""The projective plane."""
import math
import pickle
import unittest

import agnesi


class Maps(unittest.TestCase):
    def test_a_hyperbola_touches_its_asymptotes_at_infinity(self) -> None:
        plane = agnesi.arrange("x*y = 1", "x*y = 0", projective=True)
        for map_ in plane, pickle.loads(pickle.dumps(plane)):
            self.assertTrue(map_.projective)
            self.assertEqual([v.homogeneous for v in map_.vertices], [(0, 0, 1), (1, 0, 0), (0, 1, 0)])
            self.assertEqual((map_.vertices[1].x, map_.vertices[1].exact[0]), (math.inf, 1))
            self.assertEqual(sorted(len(map_.boundary(face).outer) for face in map_.faces), [2, 3, 3, 4])
        self.assertEqual(plane.locate(1, -1), plane.locate(-1, 1))

    def test_a_line_is_one_sided(self) -> None:
        map_ = agnesi.arrange("x*y = 1", projective=True)
        self.assertEqual(sorted(face.orientable for face in map_.faces), [False, True])
        self.assertEqual(sum(math.isnan(x) for x, _ in map_.polylines()[0]), 1)
        map_.insert("x + y")
        self.assertEqual(sorted(edge.twisted for edge in map_.edges), [False, True])
        self.assertEqual(map_.canonical_form(), "J{o}")
        self.assertIn('class="rim"', map_.picture().svg)
        self.assertNotIn('class="rim"', map_.picture(disc=False).svg)


class Reports(unittest.TestCase):
    def test_a_cubic_parabola_has_its_cusp(self) -> None:
        curve = pickle.loads(pickle.dumps(agnesi.curve("y = x^3", projective=True)))
        self.assertEqual([(s.homogeneous, s.type, s.delta, s.branches, s.exact) for s in curve.singularities],
                         [((0, 1, 0), "cusp", 1, 1, (0, 1))])
        self.assertEqual((curve.genus, curve.conjugates, curve.scheme, curve.j), ([0], [1], None, None))
        self.assertEqual(agnesi.curve("y^2 = x^3 - x", projective=True).j, 1728)
        self.assertEqual(agnesi.curve("y^2 = x^3 - x", invariants=False).genus, [None])

    def test_parallel_lines_meet(self) -> None:
        self.assertTrue(agnesi.pair("y = 0", "y = 1", projective=True).intersections[0].at_infinity)

    def test_contacts_tell_cusps_apart(self) -> None:
        for contacts in False, True:
            census = agnesi.census("y^2 = x^a", {"a": [3, 5]}, contacts=contacts)
            self.assertEqual(len(census.types), 1 + contacts)


if __name__ == "__main__":
    unittest.main()
