"""The rows about diagrams and fillings in the table "Coming from Sage's ns_macdonald"."""

import pytest
from sage.combinat.sf import ns_macdonald
from sage.combinat.sf.ns_macdonald import LatticeDiagram

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineDiagram, SkylineFilling, SkylineFillings

SHAPES = [[0, 1, 2], [2, 0, 2], [3, 1, 0], [1, 0, 2, 1]]


@pytest.mark.parametrize("mu", SHAPES, ids=str)
def test_boxes_are_mirrored(mu):
    theirs, ours = ns_macdonald.LatticeDiagram(mu), SkylineDiagram(mu[::-1])
    for column, row in theirs.boxes():
        box = (len(mu) + 1 - column, row)
        assert (ours.arm(box), ours.leg(box)) == (theirs.a(column, row), theirs.l(column, row))


@pytest.mark.parametrize("mu", SHAPES, ids=str)
def test_the_fillings_are_the_same(mu):
    theirs = [SkylineFilling(A) for A in ns_macdonald.NonattackingFillings(mu)]
    ours = SkylineFillings(mu[::-1], range(len(mu), 0, -1), non_attacking=True)
    assert len(theirs) == ours.cardinality() and set(theirs) == set(ours)


@pytest.mark.parametrize("mu", SHAPES, ids=str)
def test_their_statistics_are_the_same(mu):
    M = Algebra(len(mu))
    q, t = M.q(), M.t()
    for A in ns_macdonald.NonattackingFillings(mu):
        T = SkylineFilling(A)
        zeros = (0,) * (len(mu) - len(A.weight()))
        assert T.content() == (*A.weight(), *zeros)
        assert (T.maj(), T.inv(), T.coinv()) == (A.maj(), A.inv(), A.coinv())
        assert list(T.reading_word()) == list(A.reading_word())
        assert T.qt_weight() == q ** A.maj() * t ** A.coinv() * A.coeff(q, t)


@pytest.mark.parametrize("mu", [[1, 0, 0], [0, 2, 1], [0, 0, 1]])
def test_sages_diagrams_are_mirrored_as_its_fillings_are(mu):
    diagram, N = LatticeDiagram(mu), Algebra(3)
    theirs = set(map(SkylineFilling, ns_macdonald.NonattackingFillings(mu)))
    assert set(SkylineFillings(diagram, [3, 2, 1], non_attacking=True)) == theirs
    assert N.E([3, 2, 1])[diagram] == N.classical()[diagram] == ns_macdonald.E(mu)
    assert N.atom_basis([3, 2, 1])[diagram] == N.key_basis()[diagram] == N.key(mu)
    for i, r in diagram.boxes():
        assert SkylineDiagram(diagram).arm((4 - i, r)) == diagram.a(i, r)
