"""A high power of a scalar is computed if it is small, and refused if it is not."""

import pytest
from sage.rings.number_field.number_field import CyclotomicField
from sage_environment import GF, QQ

from sage_permbasement import TooLargeError
from sage_permbasement._coefficients.powers import checked_power

u, v = QQ["u,v"].gens()
HUGE = 10**15


def test_powers_that_stay_small():
    root = CyclotomicField(3).gen()
    assert checked_power(root, HUGE) == root
    assert checked_power(QQ(-1), HUGE + 1) == -1
    assert checked_power(GF(101)(2), HUGE) == pow(2, HUGE, 101)
    assert checked_power(u * v, 1000).degrees() == (1000, 1000)


@pytest.mark.parametrize("c", [QQ(2), QQ(1) / 3, 1 + u, 1 / (u - v)], ids=str)
@pytest.mark.parametrize("exponent", [HUGE, -HUGE])
def test_powers_that_are_refused(c, exponent):
    with pytest.raises(TooLargeError, match="to the power"):
        checked_power(c, exponent)
