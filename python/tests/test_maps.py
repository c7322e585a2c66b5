import importlib.util
import unittest

import agnesi


def needs(package):
    return unittest.skipUnless(importlib.util.find_spec(package), f"{package} is not installed")


class Structure(unittest.TestCase):
    def test_boundaries_hold_each_half_edge_once(self):
        m = agnesi.arrange("circle(0, 0, 3)", "circle(1, 0, 1)", "point(-1, 0)", "y = 2")
        seen = []
        for face in m.faces:
            boundary = m.boundary(face)
            for half in sum(boundary.holes, boundary.outer):
                edge = m.edges[half.edge]
                self.assertEqual(edge.left if half.forward else edge.right, face.index)
                seen.append(half)
        self.assertEqual((len(seen), len(set(seen))), (2 * len(m.edges),) * 2)
        ring = m.boundary(m.locate(0, -2))
        self.assertEqual((len(ring.outer), len(ring.holes), ring.isolated), (2, 1, [m.locate(-1, 0).index]))

    def test_the_order_around_a_vertex(self):
        m = agnesi.arrange(f"segment(0, 0, {end})" for end in ("1, 0", "0, -1", "-1, 1"))
        order = [m.edges[half.edge].curves[0] for half in m.around(m.locate(0, 0))]
        self.assertIn(order, ([0, 1, 2], [1, 2, 0], [2, 0, 1]))

    def test_degeneracies(self):
        m = agnesi.arrange("y = x^3", "y = 0", "segment(5, 0, 6, 0)")
        self.assertEqual(m.degeneracies.vertices[m.locate(0, 0).index], {(0, 1): 3})
        self.assertEqual(m.degeneracies.names[m.locate(0, 0).index], "contact of order 3 between #0 and #1")
        self.assertEqual(m.degeneracies.overlaps, {(1, 2): [m.locate(5.5, 0).index]})

    def test_substitution(self):
        self.assertIsNone(agnesi.arrange("y^2 = x^3", method="paper", isolator="descartes").substitution)
        self.assertTrue(agnesi.arrange("rotate(x*y = 1, 15)", method="paper", isolator="s-t").substitution)
        self.assertRaises(agnesi.InputError, agnesi.arrange, "x", isolator="sturm")

    def test_insertion(self):
        m = agnesi.arrange("x", "y")
        stale = m.vertices[0]
        m.insert("x + y = 1")
        whole = agnesi.arrange("x", "y", "x + y = 1", incremental=True)
        self.assertEqual((m.counts, len(m.scene), m.canonical_form()), ((3, 9, 7), 3, whole.canonical_form()))
        self.assertEqual(m.locate(1, 0).exact, (1, 0))
        self.assertRaises(agnesi.InputError, lambda: stale.exact)
        self.assertRaises(agnesi.InputError, agnesi.region("x < 0").map.insert, "y")

    def test_perturbation(self):
        kissing = ["circle(0, 0, 1)", "circle(2, 0, 1)", "circle(1, 1, 1)"]
        result = agnesi.perturb(kissing, seed=3)
        self.assertTrue(0 < max(result.moves) < 1e-2 and result.near_degeneracies["outer tangency"])
        self.assertEqual(result.counts, agnesi.arrange(result.scene).counts)
        self.assertEqual(result.counts, (len(result.vertices), len(result.edges), len(result.faces)))
        self.assertEqual((result.locate(9, 9).bounded, result.locate(0, 0).bounded), (False, True))
        aimed = agnesi.perturb(kissing, separation=8, target_move=0.01)
        self.assertTrue(aimed.density == 2 and aimed.precision > 0 and result.precision == 0)
        self.assertRaises(agnesi.LimitError, agnesi.perturb, kissing, max_move=0)


class Bridges(unittest.TestCase):
    @needs("networkx")
    def test_networkx(self):
        import networkx
        m = agnesi.arrange("x", "y", "x + y = 1", "circle(9, 9, 1)")
        graph, dual = m.to_networkx(), m.to_networkx(dual=True)
        self.assertEqual(sorted(degree for _, degree in graph.degree), [2, 4, 4, 4, 6])
        self.assertTrue(networkx.is_bipartite(dual) and (len(dual), dual.size()) == (8, 10))

    @needs("matplotlib")
    def test_matplotlib(self):
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure
        m = agnesi.arrange({"$": "circle(0, 0, 2)"}, "circle(0, 0, 1)", "y = x + 2.5")
        canvas = FigureCanvasAgg(Figure())
        axes = m.plot(canvas.figure.subplots(), view=(-3, 3, -3, "5/2"), fill=[m.locate(0, -1.5)])
        self.assertEqual((len(axes.legend(loc="upper left").texts), axes.get_ylim()), (3, (-3, 2.5)))
        canvas.draw()

        def red_at(*point):
            x, y = axes.transData.transform(point)
            return canvas.buffer_rgba()[canvas.get_width_height()[1] - int(y), int(x), 0]
        self.assertEqual([red_at(0, 0), red_at(0, -1.5), red_at(0, -2.5)], [255, 0xB9, 255])
        self.assertRaises(agnesi.InputError, m.plot, axes, fill=[m.locate(9, 0)])
