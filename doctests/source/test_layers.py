"""Imports point down, form no cycle of files or of folders, and keep Sage out of the kernel."""

import ast
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from os.path import commonprefix
from pathlib import Path

import pytest

import sage_permbasement

ROOT = Path(sage_permbasement.__file__).parent
LAYERS = ["_compatibility", "_kernel", "_support", "_coefficients", "_algorithms", "pictures"]
LAYERS += [
    "fillings",
    "_algebras",
    "polynomials",
    "models",
    "root_systems",
    "particles",
    "sweeps",
    "predicates",
    "_launcher",
]
LAYERS += ["__main__", "__init__"]
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_text()
    for path in ROOT.glob("**/*.py")
}


def imports(name, sources):
    """Yield what a module imports when it runs, inside functions too; ours without the prefix."""
    tree = ast.parse(sources[name])
    tree.body = [x for x in tree.body if getattr(getattr(x, "test", 0), "id", 0) != "TYPE_CHECKING"]
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = f"{ROOT.name}.{name}".rpartition(".")[0]
            module = resolve_name("." * node.level + (node.module or ""), package)
            module = module.removeprefix(ROOT.name).lstrip(".")
            for alias in node.names:
                names = alias.name, f"{alias.name}.__init__", "__init__"
                candidates = (f"{module}.{x}".lstrip(".") for x in names)
                yield next((x for x in candidates if x in sources), module)


def has_cycle(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError:
        return True
    return False


def between_folders(graph):
    """Return the imports among the files and folders that lie side by side, at every depth."""
    edges = defaultdict(set)
    for name, targets in graph.items():
        for target in targets & graph.keys():
            ours, theirs = name.split("."), target.split(".")
            depth = len(commonprefix([ours, theirs])) + 1
            # The files of ``_algorithms`` lie below its folders, as if in a folder of their own.
            here, there = (side(parts[:depth], len(parts) == depth) for parts in (ours, theirs))
            if here != there:
                edges[here].add(there)
    return edges


def side(parts, is_file):
    return "_algorithms.*" if is_file and parts[:-1] == ["_algorithms"] else ".".join(parts)


def assigns_into_a_module(source):
    """Filling in a name of another module would hide a cycle."""
    targets = [t for node in ast.parse(source).body for t in getattr(node, "targets", [])]
    return any(ast.unparse(target).startswith("interface.") for target in targets)


def faults(sources):
    graph = {name: set(imports(name, sources)) for name in sources}
    if has_cycle(graph) or any(map(assigns_into_a_module, sources.values())):
        yield "cycle"
    if has_cycle(between_folders(graph)):
        yield "folders"
    for name, targets in graph.items():
        layer = name.partition(".")[0]
        for target in targets:
            other = target.partition(".")[0]
            if target in sources and LAYERS.index(other) > LAYERS.index(layer):
                yield f"upward from {name} to {target}"
            has_sage = other in ("sage", "cysignals", "_compatibility")
            if layer == "_kernel" and has_sage:
                yield f"Sage in {name}"


def test_the_layers_hold():
    assert not list(faults(SOURCES))


@pytest.mark.parametrize(
    "module, line, fault",
    [
        ("fillings._entries", "def f():\n    from .sets import SkylineFillings", "cycle"),
        ("fillings.sets", "interface.Sets.make = SkylineFillings", "cycle"),
        ("_algorithms.ways.stationary", "from ..engines import locks", "folders"),
        ("_algorithms.transfers", "from .ways import values", "folders"),
        ("_support.errors", "from ..pictures import _svg", "upward"),
        ("_kernel.cache", "import sage.rings.integer", "Sage"),
    ],
)
def test_a_planted_fault_is_found(module, line, fault):
    planted = {**SOURCES, module: SOURCES[module] + line}
    assert any(found.startswith(fault) for found in faults(planted))


def test_the_classes_that_users_hold_have_public_paths():
    from stored_objects import stored_objects

    for name, x in stored_objects().items():
        is_exported = name in ("formula", "coefficient", "relation")
        if "indices" not in name and name != "equal cases" and not is_exported:
            assert "._" not in type(x).__module__, name


def test_no_part_of_the_centre_imports_a_neighbour():
    neighbours = {"root_systems", "particles"}
    for name in SOURCES:
        if name != "__init__" and name.partition(".")[0] not in neighbours:
            assert neighbours.isdisjoint(x.partition(".")[0] for x in imports(name, SOURCES)), name
