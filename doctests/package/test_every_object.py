"""Every kind of object, under tab completion and beside foreign objects."""

import inspect

import numpy
import pytest
from sage_environment import GF, QQ, ZZ, Permutation, SymmetricFunctions, infinity, matrix
from stored_objects import stored_objects

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
x0, x1, x2 = M.polynomial_ring().gens()
OBJECTS = stored_objects()
# These write files, print, or change the object or the caller's names.
EFFECTS = {"dump", "save", "rename", "reset_name", "inject_variables", "inject_shorthands", "pp"}
EFFECTS |= {"plot", "element_class"}
RING = {"is_field": False, "is_noetherian": True, "is_integral_domain": True, "ngens": 3}
RING |= {"is_commutative": True, "krull_dimension": 3, "characteristic": 0, "is_exact": True}
RING |= {"is_finite": False, "is_zero": False, "is_empty": False, "is_prime_field": False}
RING |= {"variable_names": ("x0", "x1", "x2"), "gens": (x0, x1, x2), "one": 1, "zero": 0}
RING |= {"cardinality": infinity, "is_integrally_closed": True}
ELEMENT = {"is_unit": False, "is_zero": False, "is_one": False, "maximal_degree": 3}
ELEMENT |= {"is_homogeneous": False, "is_idempotent": False}
KNOWN = {"algebra": RING, "basis": RING, "sums": RING, "element": ELEMENT, "straightened": ELEMENT}
WALKED = {**OBJECTS, "sums": OBJECTS["straightened"].parent()}


def needs_arguments(method, error):
    try:
        inspect.signature(method).bind()
    except TypeError:
        return True
    except ValueError:
        pass
    return isinstance(error, TypeError) and "argument" in str(error)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("name", WALKED)
def test_everything_that_tab_completion_offers(name):
    x, known, faults = WALKED[name], KNOWN.get(name, {}), {}
    for attribute in dir(x):
        if attribute.startswith("_") or attribute in EFFECTS:
            continue
        method = getattr(x, attribute)
        try:
            answer = method() if callable(method) else method
        except Exception as error:
            explains = (
                isinstance(error, (TypeError, ValueError, ArithmeticError, RuntimeError))
                and error.args
            )
            if attribute in known or not (explains or needs_arguments(method, error)):
                faults[attribute] = repr(error)
        else:
            if attribute in known and answer != known[attribute]:
                faults[attribute] = answer
    assert not faults


FOREIGN = [None, "x0", 0.5, [0, 9], {}, {9}, object(), infinity, ZZ, GF(5)(2), x0 / x1, 1 / x0]
FOREIGN += [QQ["x0,y"].gen(1), QQ["a,b,c"].gen(1), GF(5)["x0,x1,x2"].gen(), matrix(2, 2, 3)]
FOREIGN += [SymmetricFunctions(GF(5)).s()[1], Algebra(4).classical()[0, 0, 0, 1], QQ["q,z"].gen(1)]
FOREIGN += [Algebra(3, 2, 3, GF(7)).classical()[0, 0, 1], Permutation([4, 3, 2, 1]), [[[]]]]
# A vector of two integers is a weight. Koornwinder's polynomials are Laurent, and have a b.
NO_STRANGERS = {("Laurent indices", "[0, 9]"), ("relative indices", "[0, 9]")}
NO_STRANGERS |= {("Koornwinder", other) for other in ["b", "x0/x1", "1/x0"]}


@pytest.mark.parametrize("name", OBJECTS)
def test_comparing_with_a_foreign_object(name):
    x = OBJECTS[name]
    for other in FOREIGN:
        if name == "no variables" and hasattr(other, "nrows"):
            continue  # Sage 9.5's matrices raise, at any algebra of finite dimension.
        assert not x == other and x != other and not other == x and other != x  # noqa: SIM201,SIM202
        if hasattr(x, "__contains__"):
            assert (other in x) is ((name, repr(other)) in NO_STRANGERS)
    assert not numpy.any(x == numpy.array([7, 8]))
