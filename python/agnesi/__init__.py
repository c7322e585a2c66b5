"""Exact topology of real plane curves and their arrangements.

>>> import agnesi
>>> agnesi.arrange("y^2 = x^3 - x", "circle(0, 0, 1)")
<Map: 2 vertices, 5 edges, 4 faces>
"""
from ._census import Census, CensusType, census
from ._curves import Curve, Intersection, Pair, Singularity, curve, pair
from ._degeneracies import Degeneracies
from ._envelopes import Envelope, EnvelopePiece
from ._family import Event, Family, FamilyCell, family
from ._library import AgnesiError, InputError, LimitError, ReadWarning, library_version
from ._maps import Boundary, Edge, Face, HalfEdge, Hit, Map, Vertex, arrange, load
from ._numbers import Algebraic, Point
from ._perturb import Crossing, Perturbed, perturb
from ._pictures import Picture
from ._regions import Region, region
from ._scenes import Scene, read

__version__ = library_version()
__all__ = ["AgnesiError", "Algebraic", "Boundary", "Census", "CensusType", "Crossing", "Curve",
           "Degeneracies", "Edge", "Envelope", "EnvelopePiece", "Event", "Face", "Family", "FamilyCell",
           "HalfEdge", "Hit", "InputError", "Intersection", "LimitError", "Map", "Pair", "Perturbed",
           "Picture", "Point", "ReadWarning", "Region", "Scene", "Singularity", "Vertex", "arrange", "census",
           "curve", "family", "load", "pair", "perturb", "read", "region"]
