"""
The pickle format.

Every object pickles as ``sage_permbasement.unpickle(version, kind, *data)``. The
data are Python numbers, strings, tuples and other objects of this package, so a
pickle depends neither on our module layout nor on Sage's. A change of any
object's data needs a new version and a migration.

Format 2 adds the modulus to a finite field that was made with the default one.
Format 3 adds witnesses and time-outs to a report, its value to a factored coefficient, and
maj and coinv to a set of fillings.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

FORMAT_VERSION = 3
Reduction = tuple[Callable[..., Any], tuple[Any, ...]]
_Reader = TypeVar("_Reader", bound=Callable[..., Any])
_READERS: dict[str, Callable[..., Any]] = {}


def unpickle(version: int, kind: str, *data: Any) -> Any:
    """
    Rebuild a stored object. ``load`` calls this; programs have no need to.

    EXAMPLES::

        sage: from sage_permbasement import unpickle
        sage: unpickle(1, 'diagram', (2, 0, 1))
        Skyline diagram of shape [2, 0, 1]
    """
    if version > FORMAT_VERSION or kind not in _READERS:
        raise ValueError(
            f"this {kind} was stored by a newer sage_permbasement (format {version}); "
            "upgrade the package to open it"
        )
    return _READERS[kind](*data)


unpickle.__module__ = "sage_permbasement"


def stored(kind: str, *data: Any) -> Reduction:
    """Return the value for a ``__reduce__`` method."""
    return unpickle, (FORMAT_VERSION, kind, *data)


def reads(kind: str) -> Callable[[_Reader], _Reader]:
    """Register the function that rebuilds one kind of object from its data."""

    def register(reader: _Reader) -> _Reader:
        _READERS[kind] = reader
        return reader

    return register


def open_old_paths() -> None:
    """Python pickles a function or a class by its module, and release 1.0.0 had these."""
    package = sys.modules["sage_permbasement"]
    fillings = "alphabet diagram filling probabilistic_bijection rearrangements sets"
    old = [f"_fillings.{name}" for name in fillings.split()]
    for name in (
        *old,
        "_options",
        "_polynomials.algebra",
        "_polynomials.asep",
        "_verification.sweeps",
    ):
        sys.modules[f"{package.__name__}.{name}"] = package
    sys.modules[f"{package.__name__}._verification.predicates"] = package.predicates
    # And release 1.2.0 had these.
    for folder, old_name, new_name in [
        ("fillings", "filling", "sets"),
        ("polynomials.bases", "contract", "basis"),
    ]:
        parent = sys.modules[f"{package.__name__}.{folder}"]
        sys.modules[f"{parent.__name__}.{old_name}"] = getattr(parent, new_name)
        setattr(parent, old_name, getattr(parent, new_name))
    exclusion = package.particles.exclusion
    sys.modules[f"{package.__name__}.models.exclusion"] = package.models.exclusion = exclusion
    for name in "asep_random_state", "asep_stationary_distribution":
        setattr(package.models, name, getattr(exclusion, name))
