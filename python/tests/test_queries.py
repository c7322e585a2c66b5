"""Removal, overlay, rays and envelopes."""
import math
import pickle
import unittest
from fractions import Fraction

import agnesi


class Queries(unittest.TestCase):
    def test_items_go_by_number_or_label(self) -> None:
        map_ = agnesi.arrange("y = x^2", "axis: y = 0", "y = 1", "circle(9, 9, 1)")
        map_.remove("axis")
        self.assertEqual(map_.counts, (2, 7, 6))
        self.assertRaises(agnesi.InputError, map_.remove, "axis")
        self.assertRaises(agnesi.InputError, map_.remove, 3)
        map_.remove(0, 1)
        self.assertEqual(pickle.loads(pickle.dumps(map_)).counts, (0, 1, 2))

    def test_an_overlay_names_its_sources(self) -> None:
        maps = agnesi.arrange("circle(0, 0, 2)"), agnesi.arrange("x*y = 0")
        both = pickle.loads(pickle.dumps(maps[0].overlay(maps[1])))
        self.assertEqual(len(both.faces), 8)
        for face in both.faces:
            self.assertEqual(face.sources, tuple(map_.locate(*both.sample(face)).index for map_ in maps))

    def test_a_ray_ends_exactly(self) -> None:
        map_ = agnesi.arrange("y = x^2")
        hit = pickle.loads(pickle.dumps(map_.shoot(Fraction(1, 3), -1)))
        self.assertEqual((hit.cell, hit.exact[1]), (map_.edges[0], Fraction(1, 9)))
        self.assertIsNone(map_.shoot(0, -1, "left"))
        self.assertIn('class="ray"', map_.picture(rays=[(0, 2, "right")]).svg)

    def test_an_envelope_has_exact_ends(self) -> None:
        lower = pickle.loads(pickle.dumps(agnesi.arrange("y = x^2", "y = 4").envelope()))
        self.assertEqual([(piece.start, piece.end, piece.curves) for piece in lower.pieces],
                         [(-math.inf, -2, (1,)), (-2, 2, (0,)), (2, math.inf, (1,))])
        self.assertEqual(lower.pieces[0].exact, (None, -2))
        self.assertIn('class="envelope"', lower.picture().svg)


if __name__ == "__main__":
    unittest.main()
