import unittest
from decimal import Decimal

import agnesi


class Areas(unittest.TestCase):
    def test_each_bounded_face_has_one(self):
        halves = agnesi.arrange(["circle(0, 0, 1)", "y = 0"])
        quarter_turn = Decimal("1.57079632679489661923")
        self.assertEqual(halves.areas(20), [quarter_turn if face.bounded else None for face in halves.faces])


if __name__ == "__main__":
    unittest.main()
