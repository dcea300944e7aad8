"""The methods of type A that the other types lack. Each says why, and what to use instead."""

from .._support.refusals import Refused

_NO_DEGREES = Refused(
    "weights have no degree; to select terms, use the support() of an element in monomial_basis()"
)


class AbsentFromElements:
    degree = maximal_degree = homogeneous_degree = is_homogeneous = _NO_DEGREES
    homogeneous_component = truncate = degree_on_basis = degree_negation = _NO_DEGREES
    to_vector = Refused("this basis is infinite, and has no degrees; use monomial_coefficients()")
    integral_form = Refused(
        "its factor is a product over the boxes of a diagram, which a weight lacks; multiply by "
        "the lcm of the denominators in monomial_basis()"
    )
    affine_shift = knop_sahi = Refused("only type A has this rotation; use hecke(0), or cherednik")
    divided_difference = Refused("it divides by x_i - x_(i+1), which only type A has; use demazure")
    d_coefficient = d_coefficients = d_fillings = Refused(
        "the d(q) count fillings of type A; use straighten().specialize(t=0)"
    )
    surviving_subword = surviving_subwords = straightening_word = Refused(
        "this follows the paper's rule in type A; use straightening_terms()"
    )
    straightening_picture = Refused(
        "it draws the paper's shapes and basements, which only type A has; "
        "use straightening_terms() for the steps, or picture() for the weights"
    )
    to_symmetric_function = to_quasisymmetric_function = Refused(
        "such functions restrict only to type A; for Weyl characters, convert into key_basis()"
    )
    to_key_polynomial = to_schubert_polynomial = Refused(
        "Sage has these polynomials only in type A; convert into key_basis()"
    )
    modified_coefficients = nabla = nonsymmetric_plethysm = Refused(
        "this needs infinitely many variables, which only type A has; "
        "use PermutedBasementMacdonaldPolynomials"
    )


class AbsentFromBases:
    indices_of_degree = degree_on_basis = degree_negation = hilbert_series = _NO_DEGREES
    homogeneous_component = homogeneous_component_basis = _NO_DEGREES
    get_order = get_order_key = from_vector = Refused("this basis is infinite; use sum_of_terms")
    expand_on_basis = monomial_order = Refused(
        "this serves a basis that is a class of your own, which only type A has; "
        "use B[index].expand(), and M.basis_from"
    )


class AbsentFromAlgebras:
    number_of_variables = Refused("use ngens(), or for a Cartan type ambient_space().dimension()")
    normal_pair = Refused(
        "the coincidences are classified only in type A; compare elements with =="
    )
    t_atom = nonsymmetric_hall_littlewood = Refused(
        "this is a name from type A; use M.specialize(q=0).E(basement)[mu]"
    )
    nonsymmetric_q_whittaker = Refused(
        "this is a name from type A; use M.specialize(t=0).E(basement)[mu]"
    )
    nonsymmetric_jack = Refused(
        "this is a name from type A; for a whole number k, use f.subs(t=q^k).subs(q=1)"
    )
    slide_basis = monomial_slide_basis = lock_basis = schubert_basis = Refused(
        "this basis is defined only in type A; use key_basis() or basis_from"
    )
    lascoux_basis = lascoux_atom_basis = grothendieck_basis = slide_basis
    interpolation_polynomial = interpolation_symmetric = interpolation_ASEP = Refused(
        "the package has this family only in type A; use PermutedBasementMacdonaldPolynomials"
    )
    modified = stable_integral_form = quasisymmetric = interpolation_polynomial
    partially_symmetric = Refused(
        "the package has this family only in type A; use f.hecke_symmetrize(generators)"
    )
