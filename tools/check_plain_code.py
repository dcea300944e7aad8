"""
Check the rules of plain code that ruff does not have, in the folder of the package.

No line may be too dense, and everything in the kernel must say what it computes. The exit status
is 1 if a rule is broken.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

SHIFTS = ast.LShift, ast.RShift
BITWISE = *SHIFTS, ast.BitAnd, ast.BitOr, ast.BitXor


def inside(node: ast.AST, kind: type | tuple[type, ...]) -> bool:
    return any(isinstance(x, kind) for x in ast.walk(node) if x is not node)


def is_bracketed(node: ast.expr, lines: list[str]) -> bool:
    before = lines[node.lineno - 1].encode()[: node.col_offset].rstrip()
    after = lines[node.end_lineno - 1].encode()[node.end_col_offset :].lstrip()
    return before.endswith(b"(") and after.startswith(b")")


def is_text(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def is_flag(node: ast.AST) -> bool:
    """A count is a name, a number or arithmetic; anything else beside a string is a flag."""
    is_bool = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "bool"
    return is_bool or isinstance(node, (ast.Compare, ast.BoolOp, ast.Attribute))


def dense_places(source: str) -> Iterator[tuple[int, str]]:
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


def undocumented(source: str) -> Iterator[tuple[int, str]]:
    module = ast.parse(source)
    if not ast.get_docstring(module):
        yield 1, "the module has no docstring"
    for node in module.body:
        for member in [node, *node.body] if isinstance(node, ast.ClassDef) else [node]:
            is_definition = isinstance(member, (ast.FunctionDef, ast.ClassDef))
            if is_definition and not member.name.startswith("__") and not ast.get_docstring(member):
                yield member.lineno, f"{member.name} has no docstring"


def faults(package: Path) -> Iterator[str]:
    paths = sorted(package.glob("**/*.py"))
    if not paths:
        yield f"{package}: there is no source to check"
    for path in paths:
        source = path.read_text(encoding="utf-8")
        found = set(dense_places(source))
        if path.is_relative_to(package / "_kernel"):
            found.update(undocumented(source))
        yield from (f"{path}:{line}: {fault}" for line, fault in sorted(found))


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or 0)
