"""The costs of diagrams, fillings and the other models, in terms."""

from math import comb, perm

from sage.combinat.partition import number_of_partitions

from ..._kernel.arithmetic.digits import WORD
from ..._kernel.enumeration.flagged import Flags
from ..._kernel.enumeration.stages import transitions
from ..._kernel.shapes import sizes
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import count_rearrangements
from . import prices
from .polynomials import Coefficients

# Sage's transitive reduction keeps one bit for each pair of elements, in three copies.
_PAIRS_OF_A_POSET_PER_TERM = 200
# Past this degree, partitions are not worth counting.
_HOPELESS_DEGREE = 100


def objects(count: Estimate | int) -> Estimate:
    """So many small Python objects."""
    return Estimate(prices.OBJECT) * count


def weighted_elements(count: int) -> Estimate:
    """Each element of a bijection has a few fractions, and each of those takes many slow steps."""
    return objects(count) * prices.OBJECT


def diagram(shape: Shape) -> Estimate:
    """Each box has up to n boxes in its arm."""
    return objects(len(shape) * sum(shape))


def one_sequence_of_choices(length: int) -> Estimate:
    """A queue, a walk or an element of a crystal."""
    return Estimate(prices.ELEMENT + prices.ITEM * (1 + length))


def count_of_fillings(
    shape: Shape,
    letters: int,
    content: Exponent | None,
    *,
    non_attacking: bool,
    augmented: bool,
    signed: bool,
) -> Estimate:
    """Bound the number of fillings by the stricter of their conditions."""
    boxes = sum(shape)
    if content is None:
        count = Estimate(max(letters, 1)) ** boxes
    elif sum(content) == boxes:
        count = sizes.multinomial(content)
    else:
        count = Estimate(0)
    if non_attacking:
        count = min(count, sizes.non_attacking_fillings(shape, letters, augmented))
    return count * Estimate(2) ** boxes if signed else count


def d_fillings(shape: Shape, swaps: int) -> Estimate:
    """At most one filling for each term of a straightening."""
    count = min(Estimate(2) ** swaps, Estimate(count_rearrangements(shape)))
    return count * (prices.OBJECT + len(shape) * sum(shape))


def flagged_sum(flags: Flags) -> Estimate:
    """A move for each letter and each merged filling: its visible entries, and its content."""
    (q_degree, t_degree), boxes = flags.degrees(), flags.boxes()
    coefficient = Estimate((q_degree + 1) * (t_degree + 1))
    fillings, merged, moves = Estimate(1), Estimate(1), []
    for depth, (box, live) in enumerate(flags.stages(), 1):
        # The degrees grow in step with the boxes.
        digits = coefficient * (depth / len(boxes)) ** 2
        moves.append(merged * flags.free_letters(box) * (digits / prices.PACKED + 3))
        fillings *= flags.free_letters(box)
        visible = [u for u in live if u[1]]
        states = Estimate.product(map(flags.highest_letter, visible))
        hidden = depth - len(visible)
        merged = min(fillings, states * sizes.monomials(flags.n, hidden, hidden))
    return Estimate.sum(moves) + merged * (coefficient / prices.FACTORED + prices.ELEMENT + flags.n)


def flagged_coefficient(flags: Flags) -> Estimate:
    """One coefficient of that sum, in which every digit is as wide as the largest."""
    q_degree, t_degree = flags.degrees()
    return Estimate((q_degree + 1) * (t_degree + 1) * (1 + flags.bound().bit_length() // WORD))


def matrix_of_degree(parameters: Coefficients, r: int, degree: int) -> Estimate:
    """A matrix with the entries of J, on the x^eta m_la of one degree with eta in r variables."""
    if degree > _HOPELESS_DEGREE:
        return Estimate(2) ** degree
    tails = [int(number_of_partitions(degree - k)) for k in range(degree + 1 if r else 1)]
    count = Estimate.sum(sizes.monomials(r, k, k) * tail for k, tail in enumerate(tails))
    hooks = comb(degree + 1, 2)
    return count**2 * (parameters.size(hooks, hooks) + prices.OBJECT)


def next_rows(shape: Shape, r: int, rows_below: int) -> Estimate:
    """Trying every set of letters as row r, on so many rows."""
    n, width = len(shape), sum(height >= r for height in shape)
    return Estimate(rows_below * comb(n, width) * prices.ELEMENT * (1 + n))


def criterion(n: int) -> Estimate:
    """Each pair of columns looks at up to n rows of the table, and may renew them."""
    return Estimate(n) ** 4


def graph_picture(nodes: int, boxes: int) -> Estimate:
    """Each node has so many boxes, and its arrows with their labels count as an element."""
    return Estimate(nodes) * (boxes + prices.ELEMENT) * prices.DRAWN_BOX


def normal_pair(n: int) -> Estimate:
    """For each place, each letter may slide past every column, and each move copies the pair."""
    return Estimate(n) ** 3 * (1 + n / prices.PACKED)


def three_term_swap(parameters: Coefficients, shape: Shape, free_rows: int) -> Estimate:
    """The images of one filling. Each free row doubles them, and adds a binomial."""
    probability = parameters.size(free_rows * max(shape), free_rows * len(shape))
    return Estimate(2) ** free_rows * (objects(sum(shape)) + probability)


def word_of_walks(shape: Shape) -> Estimate:
    """Each box takes up to n swaps, and each swap keeps its shape."""
    return Estimate(prices.ELEMENT * len(shape) ** 2 * sum(shape))


def poset(count: int, relations_each: int) -> Estimate:
    """A poset of Sage's with so many elements."""
    return Estimate(count) * (prices.ITEM * relations_each + count // _PAIRS_OF_A_POSET_PER_TERM)


def rows_of_a_crystal(shape: Shape) -> Estimate:
    """Trying every set of letters on every row that can occur."""
    n, rows, work = len(shape), 1, Estimate(1)
    for r in range(1, max(shape) + 1):
        work += next_rows(shape, r, rows)
        width = sum(height >= r for height in shape)
        rows = min(rows * comb(n, width), perm(n, width))
    return work


def states_of_a_law(count: int, n: int) -> Estimate:
    """The memory of a law: each state has a word for each of n sites, and is in a few dicts."""
    return Estimate(count) * (prices.OBJECT + prices.MEMORY_OF_A_WORD * n)


def packed_bits(bits: Estimate | int) -> Estimate:
    """One operation on an integer of so many bits."""
    return Estimate(1 / (WORD * prices.PACKED)) * bits


def stationary_distribution(parameters: Coefficients, shape: Shape) -> Estimate:
    """One transfer for all states of the exclusion process, up to turning the ring."""
    n, states = len(shape), count_rearrangements(shape)
    _, t_degree = sizes.denominator_degrees(shape)
    moves = transitions(shape, n, max(states // max(n, 1), 1))
    return max(moves, Estimate(states)) * (prices.ELEMENT + n + parameters.size(0, t_degree))
