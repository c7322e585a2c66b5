import pathlib
import pickle
import tempfile
import unittest
from fractions import Fraction

import agnesi


class FamilyTest(unittest.TestCase):
    def test_values_are_exact(self) -> None:
        family = agnesi.family("y^2 = x^3 + t*x + 1", "t")
        value, = family.values
        assert value.number
        self.assertEqual((value.number.coefficients, value.counts), ((27, 0, 0, 4), (1, 3, 3)))
        self.assertEqual([event.kind for event in value.events], ["node"])
        self.assertEqual(len(family.map(value).vertices), 1)
        self.assertEqual(family.cells[2].sample, (0,))

    def test_ranges_and_fixed_parameters(self) -> None:
        family = agnesi.family(["circle(0, 0, r)", "circle(t, 0, 1)"], {"t": (Fraction(1, 2), 9), "r": 2})
        self.assertEqual([cell.value for cell in family.values], [1, 3])
        with self.assertRaises(agnesi.InputError):
            agnesi.family("bezier(0, 0, t, 1, 2, 0)", "t")

    def test_a_copy_draws_too(self) -> None:
        family = pickle.loads(pickle.dumps(agnesi.family("y^2 = x^3 + a*x + b", ["a", "b"], projective=True)))
        self.assertEqual((family.boundary, len(family.cells)), (["4*a^3 + 27*b^2"], 2))
        self.assertIn("cellOfFace", family.to_html())
        with tempfile.TemporaryDirectory() as folder:
            for name, start in ("a.tex", "\\begin{tikzpicture}"), ("a.svg", "<?xml"):
                family.picture().save(pathlib.Path(folder, name))
                self.assertTrue(pathlib.Path(folder, name).read_text(encoding="utf-8").startswith(start))
