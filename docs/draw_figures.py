"""Draw the manual's pictures into ``figures``. ``make docs`` runs this."""

from pathlib import Path

import sage_permbasement as pb
from sage_permbasement.pictures import Picture
from sage_permbasement.pictures._scene import bounds, moved


def in_a_row(*things):
    items, x = [], 0
    for thing in things:
        own = thing.picture()._items
        items += moved(own, x, 0)
        x += bounds(own)[2] + 1
    return Picture(items, "")


T = pb.SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
D = pb.SkylineDiagram([1, 3, 0, 4, 2, 3])
SEMI = pb.SkylineFilling.from_tableau([[1, 1, 3], [2, 4]], [1, 2, 3, 4])
ATTACKING = [[[2], [2], []], [[], [], [3]]]
SWAP = pb.SkylineFillings(T.shape(), T.basement(), True, T.content()).basement_swap(1)
# The fillings of Example 3.6, in the paper's order, which also gives them the paper's names.
LEFT = [[1, 2], [2, 4]], [[2, 2], [1, 4]], [[1, 4], [2, 2]]
ORDER = [SWAP.domain()([*columns, [], [4]]) for columns in LEFT]
ORDER += [SWAP.codomain()([*columns, [], [4]]) for columns in (LEFT[0], LEFT[2])]
FIGURES = {
    "diagram": in_a_row(T.diagram(), T),
    "filling": T,
    "attacks": in_a_row(
        *(pb.SkylineFilling(c, [2, 3, 1]).picture(attacks=True) for c in ATTACKING)
    ),
    "arm": D.picture(box=(4, 2)),
    "descents": T.picture(descents=True),
    "triples": in_a_row(
        *(T.picture(triple=x) for x in [T.inversion_triples()[0], ((4, 1), (3, 0), (4, 0))])
    ),
    "worked-example": in_a_row(*pb.SkylineFillings([0, 2, 0], [2, 3, 1], True)),
    "bijection": SWAP.picture(order=ORDER),
    "naive-swap": pb.ProbabilisticBijection(
        SWAP.domain(), SWAP.codomain(), lambda T: T.swap_rows_up_to(1, 2)
    ).picture(order=ORDER),
    "three-term-swap": pb.SkylineFillings([2, 1, 0], [2, 3, 1], True, [1, 1, 1]).three_term_swap(1),
    "queue": pb.MultilineQueues([2, 0, 3, 1, 0])[7],
    "walk": pb.AlcoveWalks([2, 0, 1], [2, 3, 1])[5],
    "insertion": in_a_row(SEMI, SEMI.insert(3)),
    "flagged": pb.FlaggedFillings([2, 1], [1], 3)([[3], [2], [1, 3]]),
    "set-valued": pb.SetValuedSkylineFillings([2, 0, 1], [3, 1, 2])([[{3}, {3, 2}], [], [{2, 1}]]),
    "route": pb.RelativeMacdonaldPolynomials(["C", 2, 1]).E()[1, -2],
    "crystal": pb.SkylineCrystal([0, 2, 0]),
    "straightening": pb.PermutedBasementMacdonaldPolynomials(3)
    .E([2, 3, 1])[2, 0, 1]
    .straightening_picture(),
}

for name, thing in FIGURES.items():
    path = Path(__file__).parent / "figures" / f"{name}.svg"
    path.write_text(thing.picture().svg() + "\n", encoding="utf-8")
