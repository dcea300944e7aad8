"""What Sage expects of any polynomial ring, for the algebra and for each of its bases."""

from typing import Any

from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import parent

from .._compatibility.singular import guarded
from .._support.inputs import as_index
from .._support.kinds import IntegerLike
from .._support.refusals import Refused
from . import interface
from .interface import ElementCore, ParentCore

# Sage's matrices ask their ring for ideals or fractions, and pass our refusal on.
_FOR_MATRICES = (
    "the rank or the inverse of a matrix A needs these too, so first expand its entries with "
    "A.apply_map(lambda f: f.expand())"
)

_ABOUT_VARIABLES = {"gen", "gens", "gens_dict", "gens_dict_recursive", "algebra_generators"}
_ABOUT_VARIABLES |= {"objgen", "objgens", "inject_variables", "latex_name"}
_ABOUT_VARIABLES |= {"variable_name", "variable_names", "latex_variable_names"}


class RingMethods(ParentCore):
    # Sage's generic ideals and quotients cannot reduce, so they would call equal things unequal.
    ideal = principal_ideal = zero_ideal = unit_ideal = ideal_monoid = nilradical = Refused(
        f"for ideals, use the algebra's polynomial_ring(); {_FOR_MATRICES}"
    )
    quotient = quo = quotient_ring = fraction_field = localization = over = Refused(
        f"for rings built from this one, use the algebra's polynomial_ring(); {_FOR_MATRICES}"
    )
    semigroup_generators = magma_generators = cayley_graph = Refused(
        "products alone do not generate the polynomials; see gens()"
    )
    free_module = has_standard_involution = Refused("this needs an algebra of finite dimension")
    zeta_order = Refused("ask the base ring for its roots of unity")

    def _refine_category_(self, category: Any) -> None:
        """Sage would change our class, and that of new elements, after ``in Fields()``."""

    @guarded
    def __contains__(self, x: Any) -> bool:
        basis = self._own_basis()
        if isinstance(x, ElementCore) and x._algebra is self._algebra:
            return True
        try:
            if basis.has_coerce_map_from(parent(x)):
                interface.read_monomials(basis, x, by_position=False)
                return True
            # A Laurent polynomial does not coerce, but may be a polynomial.
            if not isinstance(x, ElementCore):
                return False
            theirs = x._setting
            return theirs.is_laurent and theirs.names == self._setting.names and x.expand() in self
        except TypeError:
            return False

    def _only_refuses(self, name: str) -> bool:
        lacks_variables = self._setting.cartan_type is not None and name in _ABOUT_VARIABLES
        return lacks_variables or super()._only_refuses(name)

    def _variables(self) -> tuple[str, ...]:
        if self._setting.cartan_type is not None:
            raise ValueError(
                "this algebra has weights in the place of variables; "
                "use its monomial_basis() or its polynomial_ring()"
            )
        return self._setting.names

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names of the variables.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).variable_names()
            ('x0', 'x1')
        """
        return self._variables()

    def ngens(self) -> Integer:
        """
        Return the number of variables.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).ngens()
            2
        """
        return Integer(len(self._variables()))

    def gen(self, i: IntegerLike = 0) -> Any:
        """
        Return one variable as an element. As everywhere in Sage, these count from 0.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().gen(0)
            E[1, 0]
        """
        i = as_index(i, self.ngens() - 1, first=0)
        exponent = tuple(int(k == i) for k in range(self._setting.n))
        return self._own_basis()._from_monomials({exponent: self._parameters.scalars.one})

    def gens(self) -> tuple[Any, ...]:
        """
        Return the variables as elements: of this basis, or for the algebra of its monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: N.<a, b> = PermutedBasementMacdonaldPolynomials(2)
            sage: (a * b + b).expand()
            a*b + b
        """
        return tuple(map(self.gen, range(self.ngens())))

    def algebra_generators(self) -> Any:
        """
        Return the :meth:`gens` as a family; for Laurent polynomials, with their inverses.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).algebra_generators()
            Family (x^[1, 0], x^[0, 1])
        """
        return Family([*self.gens(), *(~x for x in self.gens() if self._setting.is_laurent)])

    def characteristic(self) -> Integer:
        """
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2, base_ring=GF(7)).characteristic()
            7
        """
        return Integer(self.base_ring().characteristic())

    def is_field(self, proof: bool = True) -> bool:
        """
        Return whether this is a field, which needs `n = 0`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).is_field()
            False
        """
        return not self._setting.n and self.base_ring().is_field()

    def is_integral_domain(self, proof: bool = True) -> bool:
        """
        Return whether the base ring is an integral domain.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).is_integral_domain()
            True
        """
        return self.base_ring().is_integral_domain()

    def is_integrally_closed(self) -> bool:
        """
        Return whether the base ring is integrally closed.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).is_integrally_closed()
            True
        """
        return self.base_ring().is_integrally_closed()

    def is_noetherian(self) -> bool:
        """
        Return whether the base ring is Noetherian, by Hilbert's basis theorem.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).is_noetherian()
            True
        """
        return self.base_ring().is_noetherian()

    def krull_dimension(self) -> Integer:
        """
        Return the Krull dimension.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).krull_dimension()
            2
        """
        return Integer(self.base_ring().krull_dimension() + self.ngens())
