"""The rules of plain code that ruff does not have."""

import ast
from pathlib import Path

import pytest

import sage_permbasement

ROOT = Path(sage_permbasement.__file__).parent
SHIFTS = ast.LShift, ast.RShift
BITWISE = *SHIFTS, ast.BitAnd, ast.BitOr, ast.BitXor


def inside(node, kind):
    return any(isinstance(x, kind) for x in ast.walk(node) if x is not node)


def is_bracketed(node, lines):
    before = lines[node.lineno - 1].encode()[: node.col_offset].rstrip()
    after = lines[node.end_lineno - 1].encode()[node.end_col_offset :].lstrip()
    return before.endswith(b"(") and after.startswith(b")")


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def is_flag(node):
    """A count is a name, a number or arithmetic; anything else beside a string is a flag."""
    is_bool = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "bool"
    return is_bool or isinstance(node, (ast.Compare, ast.BoolOp, ast.Attribute))


def dense_places(source):
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.IfExp) and inside(node, (ast.IfExp, ast.NamedExpr)):
            yield node.lineno, "a nested conditional"
        is_compound = isinstance(
            node, (ast.BoolOp, ast.Call, ast.Compare, ast.Tuple, ast.AugAssign)
        )
        if is_compound and inside(node, ast.NamedExpr):
            yield node.lineno, "a nested walrus"
        if isinstance(node, ast.For) and isinstance(node.body[-1], ast.Raise):
            yield node.lineno, "a loop for an if"
        if isinstance(node, ast.BinOp) and isinstance(node.op, BITWISE):
            for side in node.left, node.right:
                is_other = isinstance(side, ast.BinOp) and type(side.op) is not type(node.op)
                if is_other and not is_bracketed(side, lines):
                    yield node.lineno, "a shift or a mask without brackets"
        is_product = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
        if is_product and is_text(node.left) and is_flag(node.right):
            yield node.lineno, "a string times a flag"


def undocumented(source):
    for node in ast.parse(source).body:
        for member in [node, *node.body] if isinstance(node, ast.ClassDef) else [node]:
            is_definition = isinstance(member, (ast.FunctionDef, ast.ClassDef))
            if is_definition and not member.name.startswith("__") and not ast.get_docstring(member):
                yield member.name


def test_no_dense_place():
    places = {str(p): sorted(set(dense_places(p.read_text()))) for p in ROOT.glob("**/*.py")}
    assert not {path: found for path, found in places.items() if found}


def test_the_kernel_says_what_it_computes():
    for path in ROOT.glob("_kernel/**/*.py"):
        assert ast.get_docstring(ast.parse(path.read_text())), path
        assert not list(undocumented(path.read_text())), path


@pytest.mark.parametrize(
    "line",
    [
        "a if b else c if d else e",
        "x and (y := z)",
        "for x in y: raise Error(x)",
        "bias - low << 1",
        "'s' * (n != 1)",
    ],
)
def test_a_planted_dense_place_is_found(line):
    assert list(dense_places(line))


def test_a_missing_docstring_is_found():
    assert list(undocumented("def f(): pass")) == ["f"]
