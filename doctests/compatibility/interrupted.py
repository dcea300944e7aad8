"""
Interrupt every operation that builds or reads a Sage polynomial, at many moments of its run.

``test_singular.py`` runs this as a script: ``interrupted.py SIGNAL MOMENTS [unguarded]``.
"""

import os
import signal
import subprocess
import sys
import threading
from time import perf_counter, sleep

from cysignals.alarm import alarm, cancel_alarm
from sage_environment import GF, QQ, PolynomialRing, SymmetricFunctions, dumps, loads

from sage_permbasement import (
    KoornwinderPolynomials,
    ProbabilisticBijection,
    ProbabilisticBijections,
    SkylineFillings,
    clear_caches,
    factored,
    push_tasep_stationary_distribution,
)
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement._compatibility import singular

# A process of its own sends Ctrl-C, because a thread could do that only between two bytecodes.
SENDER = """
import os, signal, sys, time
for line in sys.stdin:
    time.sleep(float(line))
    os.kill(os.getppid(), signal.SIGINT)
"""
M = Algebra(3)
E, X, q, t = M.classical(), M.monomial_basis(), M.q(), M.t()
x0, x1, x2 = M.polynomial_ring().gens()
f, p = E[0, 1, 2], E[0, 1, 2].expand()
wider = PolynomialRing(M.base_ring(), 4, "x")
laurent = Algebra(3, laurent=True).classical()
laurent_p = laurent[-1, 0, 1].expand()
u = QQ["q,t,u"].fraction_field().gens()
three_parameters = Algebra(2, u[0] * u[2], u[1] + u[2]).classical()
modular = Algebra(2, base_ring=GF(5)).classical()
dense = (1 + q + t) ** 5 / (1 + 2 * q + t**2) ** 4
fillings = SkylineFillings([2, 0, 1], [2, 3, 1], non_attacking=True)
power_sum = SymmetricFunctions(M.base_ring()).p()[25] / (1 - q)
stored = dumps(f / (1 - q * t))
# Sage's own arithmetic is not safe, so all operands are made beforehand.
linear, multiple, t_squared = x1 / (1 - t), X(p * x0), t**2
over_a_trinomial = p / (1 + q + t**2)
irreducibles = (1 + q + t**2 + q * t) * (1 + q**2 + t + 2 * q * t)
koornwinder = KoornwinderPolynomials(2)
swap = SkylineFillings([1, 1, 0], [2, 3, 1], non_attacking=True).basement_swap(1)
tied = swap.domain(), swap.codomain()
OPERATIONS = {
    "a monomial": lambda: E[2, 1, 1].expand(),
    "expand": lambda: f.expand(),
    "Laurent": lambda: laurent[-1, 0, 1].expand(),
    "from Laurent": lambda: laurent(laurent_p),
    "permuted": lambda: f(x1, x0, x2),
    "wider ring": lambda: wider(f),
    "divide by a scalar": lambda: E[0, 0, 1] / irreducibles,
    "divide": lambda: multiple / p,
    "convert": lambda: E(p),
    "compare": lambda: f == p,
    "times a polynomial": lambda: E[0, 1, 0] * linear,
    "sum": lambda: dense * f + f / dense,
    "subs": lambda: f.subs(x0=linear, q=t_squared),
    "derivative": lambda: E[0, 0, 1].derivative(q),
    "factored": lambda: factored(over_a_trinomial),
    "cross check": lambda: E[0, 1, 0].cross_check(),
    "three parameters": lambda: three_parameters[0, 2].hecke(1).expand(),
    "modular": lambda: modular[0, 2].expand(),
    "term": lambda: fillings[1].term(),
    "generating function": lambda: fillings.generating_function(algorithm="fillings"),
    "Jack": lambda: M.nonsymmetric_jack([2, 0, 1], [2, 3, 1]),
    "symmetric function": lambda: X(power_sum),
    "Koornwinder": lambda: koornwinder.E([-2, 1])[0, 1].expand(),
    "its product": lambda: koornwinder.E()[1, 0] * koornwinder.ASEP()[0, 0].hecke(0),
    "its scalar product": lambda: koornwinder.E()[0, -1].scalar(koornwinder.key([0, -1])),
    "Lascoux": lambda: M.lascoux_basis("b")[0, 1, 0].expand(),
    "PushTASEP": lambda: push_tasep_stationary_distribution([2, 1, 0]),
    "the way back": lambda: ProbabilisticBijection(*tied, swap.forward).inverse().matrix(),
    "a search": lambda: ProbabilisticBijections(*tied).forced(),
    "relations": lambda: M.relations([linear, E[0, 1, 0], x0]),
    "load": lambda: loads(stored).expand(),
}


def run(name, send, moments):
    """Return the number of interrupts that never arrived."""
    operation, lost = OPERATIONS[name], 0
    expected = repr(operation())
    clear_caches()
    started = perf_counter()
    operation()
    duration = perf_counter() - started
    for k in range(moments):
        answer = None
        clear_caches()
        try:
            send(duration * (k + 1) / moments)
            answer = operation()
            for _ in range(500):
                sleep(0.002)
            lost += 1
        except KeyboardInterrupt:
            cancel_alarm()
        if answer is not None and repr(answer) != expected:
            sys.exit(f"wrong: {name} returned {answer}")
        if (answer is None and k % 4 == 0) and repr(operation()) != expected:
            sys.exit(f"wrong: {name} is damaged")
    return lost


def main(kind, moments, *faults):
    if "unguarded" in faults:
        singular._Door.signals = (signal.SIGUSR1,)
    # Threads that can receive a signal, as those of NumPy's BLAS do.
    for _ in range(2):
        threading.Thread(target=sleep, args=[3600], daemon=True).start()
    sender = subprocess.Popen([sys.executable, "-c", SENDER], stdin=subprocess.PIPE)

    def ctrl_c(delay):
        os.write(sender.stdin.fileno(), f"{delay}\n".encode())

    lost = sum(run(name, alarm if kind == "alarm" else ctrl_c, int(moments)) for name in OPERATIONS)
    print("lost", lost, "of", len(OPERATIONS) * int(moments))


if __name__ == "__main__":
    main(*sys.argv[1:])
