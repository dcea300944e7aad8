"""The paper's worked example, a cross-check against Sage, and the six-variable staircase."""

from time import perf_counter

from sage_permbasement import PermutedBasementMacdonaldPolynomials, SkylineFillings, factored

shape, content = [2, 2, 0, 1], [1, 2, 0, 2]
M = PermutedBasementMacdonaldPolynomials(4, names="x1,x2,x3,x4")
for basement in [3, 1, 2, 4], [1, 3, 2, 4]:
    S = SkylineFillings(shape, basement, non_attacking=True, content=content)
    print(f"{S}:\n")
    for T in S:
        T.pp()
        print(f"weight {factored(T.qt_weight())}\n")
    print(f"Their sum: {factored(S.generating_function(names='x1,x2,x3,x4'))}")
    f = M.E(basement)[shape]
    print(f"{f} agrees with Sage's built-in: {f.cross_check()}\n")
print(f"{S.basement_swap(1)}; it balances: {S.basement_swap(1).check()}\n")

M = PermutedBasementMacdonaldPolynomials(6)
f = M.classical()[0, 1, 2, 3, 4, 5]
start = perf_counter()
g = M.monomial_basis()(f)
print(f"{f} has {len(g)} monomials, found in {perf_counter() - start:.1f} s.")
start = perf_counter()
p = f.expand()
print(f"Building it in Sage's polynomial ring took {perf_counter() - start:.1f} s more.")
print(f"Its coefficient of x0*x2^3*x3^2*x4^5*x5^4 is {factored(p[1, 0, 3, 2, 5, 4])}")
