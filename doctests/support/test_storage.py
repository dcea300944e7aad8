"""Pickles: they round-trip, name nothing private, and open from either Sage."""

import pickle
import pickletools

import pytest
from cases import q
from sage.structure.unique_representation import UniqueRepresentation
from sage_environment import GF, QQ, dumps, load, loads
from stored_objects import FOLDER, stored_objects

import sage_permbasement
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import unpickle
from sage_permbasement.polynomials import KeyBasis, MacdonaldBasis

OBJECTS = stored_objects()
M = Algebra(2)


def assert_same(loaded, original):
    assert loaded == original and type(loaded) is type(original)
    assert repr(loaded) == repr(original)
    if isinstance(original, UniqueRepresentation):
        assert loaded is original
    elif hasattr(original, "_mul_"):
        assert loaded.parent() is original.parent()


@pytest.mark.parametrize("name", OBJECTS)
def test_round_trip_through_plain_data(name):
    assert_same(loads(dumps(OBJECTS[name])), OBJECTS[name])
    operations = pickletools.genops(pickle.dumps(OBJECTS[name], protocol=2))
    names = {argument for code, argument, _ in operations if code.name == "GLOBAL"}
    assert names == {"sage_permbasement unpickle"}


@pytest.mark.parametrize("file", sorted(path.stem for path in FOLDER.glob("*.sobj")))
def test_stored_samples_open(file):
    samples = load(str(FOLDER / f"{file}.sobj"))
    # A picture opens as it was drawn, and its layout may have changed since.
    assert len(samples) >= 29
    for name in [name for name in samples if name.startswith("picture")]:
        picture = samples.pop(name)
        assert "<svg" in picture.svg() and "tikzpicture" in picture.tikz()
    for name, loaded in samples.items():
        assert_same(loaded, OBJECTS[name])


def test_other_rings_are_left_to_sage():
    ring = QQ["y"].quotient(QQ["y"].gen() ** 2 - 2, "r")
    f = ring.gen() * Algebra(2, ring.gen(), 3).classical()[0, 1]
    assert_same(loads(dumps(f)), f)


def test_a_newer_format_is_refused():
    with pytest.raises(ValueError, match="upgrade the package"):
        unpickle(4, "diagram", (1,))


def test_functions_and_classes_that_earlier_releases_pickled():
    for module, name in [
        ("_coefficients.display", "factored"),
        ("_fillings.sets", "SkylineFillings"),
        ("_fillings.rearrangements", "inc"),
        ("_polynomials.algebra", "PermutedBasementMacdonaldPolynomials"),
        ("_verification.sweeps", "sweep"),
        ("fillings.filling", "SkylineFilling"),
        ("_verification.predicates", "three_term_identity"),
    ]:
        owner = sage_permbasement.predicates if "predicates" in module else sage_permbasement
        data = f"csage_permbasement.{module}\n{name}\n.".encode()
        assert pickle.loads(data) is getattr(owner, name)


def define(name, sign=1):
    class Own(MacdonaldBasis):
        storage_name = name

        def expand_on_basis(self, index):
            (x0, x1), (a, b) = self.realization_of().polynomial_ring().gens(), index
            return x0**a * x1**b + (sign * x0**b * x1**a if a < b else 0)

    return Own


def test_a_storage_name_has_one_class():
    with pytest.raises(ValueError, match="belongs to the class KeyBasis"):
        define("key")
    define("defined twice")
    with pytest.raises(ValueError, match="belongs to the class"):
        type("Other", (MacdonaldBasis,), {"storage_name": "defined twice"})
    again = define("defined twice", -1)(M)
    assert loads(dumps(again[0, 1])).expand() == M.gen(1) - M.gen(0)
    assert loads(dumps(M.key_basis())) is M.key_basis()


@pytest.mark.parametrize("parent", [KeyBasis, define("a parent")])
def test_an_inherited_storage_name_is_not_saved(parent):
    child = type(parent)("Child", (parent,), {})
    assert isinstance((q * child(M)[0, 1]).subs(q=2).parent(), child)
    with pytest.raises(ValueError, match="storage_name of its own"):
        dumps(child(M)[0, 1])


def test_a_finite_field_is_stored_with_its_modulus():
    field = GF(9, "z")
    version, kind, n, ring, *rest = Algebra(2, field.gen(), 1).__reduce__()[1]
    assert ring[3] == tuple(field.modulus().list())
    # As a Sage with another default modulus would have stored it.
    other = unpickle(version, kind, n, (*ring[:3], (1, 0, 1), *ring[4:]), *rest)
    assert other.q() ** 2 == -1 != field.gen() ** 2


def test_the_released_path_of_the_base_class():
    from sage_permbasement.polynomials.bases.contract import MacdonaldBasis as released

    assert released is MacdonaldBasis
