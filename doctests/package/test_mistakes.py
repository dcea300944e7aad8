"""A beginner's mistakes name the call that was meant, and tab completion offers no refusal."""

import copy
import inspect
import pickle
import re
import subprocess
import sys
import weakref
from types import MethodType

import pytest
from sage.misc.sageinspect import sage_getargspec, sage_getdoc, sage_getsource
from sage_environment import GF, QQ, ZZ
from stored_objects import stored_objects

import sage_permbasement as package
from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials, SkylineFilling
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement._support.refusals import Refused
from sage_permbasement.sweeps._fingerprints import fingerprint

M, K, R = Algebra(3), KoornwinderPolynomials(2), RelativeMacdonaldPolynomials(["C", 2, 1])
# Each algebra, with an index and a basement.
ALGEBRAS = {
    "A": (M, [2, 0, 1], [2, 3, 1]),
    "mod 7": (Algebra(3, 2, 3, GF(7)), [2, 0, 1], [2, 3, 1]),
    "Koornwinder": (K, [1, 0], [2, -1]),
    "C": (R, [1, 0], R.weyl_group().simple_reflection(1)),
}
BASES = [
    (kind, name)
    for kind, (algebra, _, _) in ALGEBRAS.items()
    for name in dir(algebra)
    if re.fullmatch("E|classical|ASEP|[a-z][a-z_]*_basis", name)
]
OBJECTS = stored_objects()
T = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])


def message(job, error=(TypeError, ValueError)):
    with pytest.raises(error) as caught:
        job()
    return str(caught.value)


@pytest.mark.parametrize(("kind", "name"), BASES)
def test_the_hint_of_a_basis_is_a_call_that_works(kind, name):
    algebra, index, basement = ALGEBRAS[kind]
    method = getattr(algebra, name)
    names = {"M": algebra, "basement": basement, "shape": index, "mu": index, "code": index}
    for mistake in (
        lambda: method[tuple(index)],
        lambda: method(index),
        lambda: method(*index),
        lambda: method(index, basement),
        lambda: method(index, basement=basement),
        lambda: method(shape=index),
    ):
        call = re.search(rf"write (M\.{name}\(\w*\)\[\w+\])", message(mistake))[1]
        assert eval(call, names).support_of_term() == tuple(index)
    B = method()
    assert f"write B{index}" in message(lambda: B(*index))
    assert f"write B{index}" in message(lambda: B(*map(ZZ, index)))
    assert "M.E(basement)" in message(lambda: B(index, basement))
    assert B(index) == B[index] and B(2) == B(x=2) == 2 * B.one() and B() == 0
    assert "Calling the basis converts into it" in " ".join(sage_getdoc(B).split())


def test_other_errors_get_no_hint():
    assert "write" not in message(Algebra(2, laurent=True).slide_basis)
    assert "write" not in message(lambda: M.lascoux_basis(beta=0.5))
    assert "write" not in message(lambda: M.classical()("no polynomial"))


@pytest.mark.parametrize(("algebra", "name"), [(M, "E"), (M, "lascoux_basis"), (K, "atom_basis")])
def test_a_method_for_a_basis_is_still_a_method(algebra, name):
    method, function = getattr(algebra, name), getattr(type(algebra), name)
    plain = MethodType(function, algebra)
    assert inspect.isfunction(function) and function(algebra) is method()
    assert method == plain == method == getattr(algebra, name) != algebra.ASEP
    for same in pickle.loads(pickle.dumps(method)), copy.copy(method), copy.deepcopy(method):
        assert same == method
    assert weakref.WeakMethod(method)()() is method()
    for read in hash, repr, fingerprint, inspect.signature, inspect.getdoc, inspect.ismethod:
        assert read(method) == read(plain)
    for read in sage_getargspec, sage_getdoc, sage_getsource:
        assert read(method) == read(plain)


@pytest.mark.parametrize(
    ("cls", "first"),
    [(Algebra, 2), (KoornwinderPolynomials, 2), (RelativeMacdonaldPolynomials, ["C", 2, 1])],
)
@pytest.mark.parametrize("ring", [QQ, GF(7), QQ["q,t"].fraction_field()], ids=str)
def test_a_base_ring_in_the_wrong_place(cls, first, ring):
    for mistake in lambda: cls(ring), lambda: cls(ring, first, q=2), lambda: cls(first, ring):
        assert re.search(rf"{cls.__name__}\((n|cartan_type), base_ring=R\)", message(mistake))
    assert cls(first, base_ring=ring).characteristic() == ring.characteristic()


def test_a_base_ring_in_its_own_place():
    assert Algebra(2, 2, 3, GF(7)).base_ring() is GF(7)
    assert RelativeMacdonaldPolynomials("A1~", 2, 3, GF(7)).base_ring() is GF(7)


def suggested(x, name):
    assert not hasattr(x, name) and name not in dir(x)
    text = message(lambda: getattr(x, name), AttributeError)
    return re.findall(r"(?:use|or) (\S+\(.*?\)(?:\[\d\])?)(?: for|, since)", text)


@pytest.mark.parametrize(
    "kind", ["filling", "flagged filling", "set-valued filling", "queue", "walk"]
)
def test_the_weight_of_a_term(kind):
    x = T if kind == "filling" else OBJECTS[kind]
    calls = suggested(x, "weight")
    assert calls == suggested(x, "wt") and calls[0] == "T.term()"
    assert ("T.qt_weight()" in calls) is hasattr(x, "qt_weight")
    for call in calls:
        eval(call, {"T": x})
    assert suggested(x, "no_such_method") == []


@pytest.mark.parametrize(
    "kind", ["filling", "lettered", "flagged filling", "set-valued filling", "crystal element"]
)
def test_the_methods_of_a_diagram_on_a_filling(kind):
    x = OBJECTS[kind]
    diagram = package.SkylineDiagram(x.shape())
    for name in "arm", "leg", "arm_set", "south", "attacks", "boxes", "size", "triples", "twinv":
        (call,) = suggested(x, name)
        assert eval(call.removesuffix("(...)"), {**vars(package), "T": x}) == getattr(diagram, name)


def test_the_maps_of_the_paper():
    names = {"T": T, "i": 2}
    phi, psi, f, g = (eval(*suggested(T, name), names) for name in ("phi", "psi", "f", "g"))
    # Section 4 of the paper: f swaps the basement, and g keeps it.
    assert {phi, psi} == {f, g} and phi == T.column_swap(2) != psi
    assert (f.basement(), g.basement()) == ((3, 2, 1, 4), (3, 1, 2, 4))
    assert suggested(OBJECTS["flagged filling"], "phi") == suggested(OBJECTS["queue"], "arm") == []


def test_a_crystal_keeps_its_own_names():
    b = package.SkylineCrystal([0, 2, 0])([[], [1, 1], []])
    assert (list(b.weight().to_vector()), b.phi(1), b.f(1).content()) == ([2, 0, 0], 2, (1, 1, 0))


def test_too_few_or_too_many_columns():
    for columns in [[1, 2], [2, 4], [4]], [[1], [], [], [], [5]]:
        text = message(lambda: SkylineFilling(columns, [3, 1, 2, 4]))  # noqa: B023
        assert f"{len(columns)}, the number of columns, but has length 4; write []" in text
    assert "alphabet" in message(lambda: SkylineFilling([[3], []], [1, 2]))
    assert SkylineFilling(T.columns(), iter([3, 1, 2, 4])) == T


@pytest.mark.parametrize("kind", OBJECTS)
def test_a_refusal_is_hidden_but_gives_its_reason(kind):
    x = OBJECTS[kind]
    offered = dir(x)
    for name in (name for name in dir(type(x)) if not name.startswith("_")):
        if isinstance(getattr(type(x), name, None), Refused):
            assert name not in offered
            assert message(getattr(x, name), NotImplementedError).startswith("Not available: ")
        elif inspect.isfunction(getattr(type(x), name, None)) and name not in offered:
            with pytest.raises((NotImplementedError, ValueError)):
                getattr(x, name)(*[1, x.one_basis()] if name == "cherednik_eigenvalue" else [])


def test_eigenvalues_are_offered_where_there_are_eigenvectors():
    bases = M.classical(), M.E([3, 2, 1]), K.E(), M.E([2, 3, 1]), M.ASEP(), K.E([2, 1])
    assert ["cherednik_eigenvalue" in dir(B) for B in bases] == [True] * 3 + [False] * 3


COMPLETING = """
from sage_permbasement import *
from IPython.core.completer import provisionalcompleter
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

shell = InteractiveShell.instance(config=Config(HistoryManager=Config(enabled=False)))
M, K = PermutedBasementMacdonaldPolynomials(2), KoornwinderPolynomials(1)
shell.push({"M": M, "K": K, "f": K.E()[1], "T": SkylineFilling([[1]], [1])})
for shell.Completer.use_jedi in False, True:
    for text, offered, hidden in [
        ("M.q", "quasisymmetric", "quotient"),
        ("K.s", "symmetric", "slide_basis"),
        ("f.d", "demazure", "degree"),
        ("T.s", "shape", "subs"),
    ]:
        with provisionalcompleter():
            names = {c.text.split(".")[-1] for c in shell.Completer.completions(text, len(text))}
        assert offered in names and hidden not in names, (shell.Completer.use_jedi, names)
"""


def test_the_completer_of_ipython(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    result = subprocess.run([sys.executable, "-c", COMPLETING], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_pager_of_help_still_finds_the_terminal():
    def status(first):
        code = f"{first}; import curses; curses.setupterm('xterm', 1)"
        return subprocess.run([sys.executable, "-c", code], capture_output=True).returncode

    assert status("import sage_permbasement") == status("pass")
