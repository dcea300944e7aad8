"""Sage's doctester, on every docstring and on the README and the manual."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest
from sage.misc.sageinspect import sage_getargspec, sage_getdef

import sage_permbasement
from sage_permbasement import PermutedBasementMacdonaldPolynomials, SkylineDiagram, SkylineFillings
from sage_permbasement._support.hints import returns_basis

ROOT = Path(__file__).parents[2]
EXAMPLE = r"(?m)^\s*sage: (?!.*# not tested)"
PAGES = [p for p in [ROOT / "README.md", *ROOT.glob("docs/*.md")] if "sage: " in p.read_text()]


def doctest(*paths):
    command = [sys.executable, "-m", "sage_permbasement", "doctest", *paths]
    return subprocess.run(command, capture_output=True, text=True)


def assert_all_pass(paths):
    examples = sum(len(re.findall(EXAMPLE, path.read_text())) for path in paths)
    result = doctest(*paths)
    assert result.returncode == 0, result.stdout + result.stderr
    assert sum(map(int, re.findall(r"\[(\d+) tests?,", result.stdout))) == examples > 0


def as_docstring(page, folder):
    """Join the code blocks of a page, without the prose."""
    blocks = re.findall(r"(?ms)^```\w*\n(sage: .*?)^```", page.read_text())
    path = folder / f"{page.stem}.py"
    path.write_text('r"""\nsage: from sage_permbasement import *\n\n' + "\n".join(blocks) + '"""\n')
    return path


def test_docstrings():
    sources = sorted(Path(sage_permbasement.__file__).parent.glob("**/*.py"))
    assert_all_pass([path for path in sources if "sage: " in path.read_text()])


def test_readme_and_manual(tmp_path):
    assert_all_pass([as_docstring(page, tmp_path) for page in PAGES])


@pytest.mark.parametrize("example", ["1 + 1\n3", "chi(2, 1)\n1"], ids=["wrong", "not imported"])
def test_a_bad_example_fails(tmp_path, example):
    path = tmp_path / "wrong.py"
    path.write_text(f'"""\nsage: {example}\n"""\n')
    assert "Failed example" in doctest(path).stdout


def public_objects():
    M = PermutedBasementMacdonaldPolynomials(2)
    S = SkylineFillings([1, 1], [1, 2], non_attacking=True)
    report = sage_permbasement.sweep(lambda *case: True, 1, 0, progress=False)
    f = M.classical()[1, 0]
    objects = [M, M.classical(), M.ASEP(), f, f.straighten(), S, S[0], S.basement_swap(1), report]
    objects += [SkylineDiagram([1]), S[0].picture(), sage_permbasement.Rearrangements([1])]
    values = sage_permbasement.tabulate(abs, cases=[1], progress=False)
    own = M.basis_from(M.key)
    objects += [
        values,
        values.table(),
        own,
        own.one(),
        M.lascoux_basis(),
        sage_permbasement.factored(1),
    ]
    models = sage_permbasement.MultilineQueues([1]), sage_permbasement.SkylineCrystal([1, 0])
    for model in (
        *models,
        sage_permbasement.FlaggedFillings([1], [], 1),
        sage_permbasement.AlcoveWalks([1], [1]),
        sage_permbasement.SetValuedSkylineFillings([1]),
    ):
        objects += [model, model[0]]
    for N in (
        sage_permbasement.KoornwinderPolynomials(1),
        sage_permbasement.RelativeMacdonaldPolynomials("A1~"),
    ):
        objects += [N, N.E(), N.E().one(), N.E().one().straighten(), N.basis_from(N.key).one()]
    classes = {c for x in objects for c in type(x).__mro__}
    for cls in (c for c in classes if c.__module__.startswith("sage_permbasement")):
        for name, member in vars(cls).items():
            member = member.__wrapped__ if isinstance(member, returns_basis) else member
            if not name.startswith("_") and inspect.isfunction(member):
                yield f"{cls.__name__}.{name}", member
    for module in (
        sage_permbasement,
        sage_permbasement.predicates,
        sage_permbasement.root_systems.predicates,
    ):
        for name in set(module.__all__) - {"predicates", "root_systems"}:
            yield name, getattr(module, name)


def test_everything_public_has_an_example():
    abstract = {"ShownAsPicture.picture"}
    missing = {
        name
        for name, member in public_objects()
        if not re.search(r"(?s)EXAMPLES:.*sage: ", member.__doc__ or "")
    }
    assert missing == abstract


def test_every_citation_is_in_the_list_of_references():
    listed = set(re.findall(r"\.\. \[(\w+)\]", sage_permbasement.__doc__))
    sources = Path(sage_permbasement.__file__).parent.glob("**/*.py")
    assert {x for path in sources for x in re.findall(r"\[(\w+)\]_\W", path.read_text())} == listed


def test_a_class_shows_the_arguments_that_it_takes():
    assert list(inspect.signature(PermutedBasementMacdonaldPolynomials).parameters)[:3] == [*"nqt"]
    assert "non_attacking=False" in str(inspect.signature(SkylineFillings))
    assert sage_getargspec(SkylineFillings).args[:3] == ["shape", "basement", "non_attacking"]


def test_arguments_that_go_by_keyword_show_their_defaults():
    shown = sage_getdef(sage_permbasement.sweep, "sweep")
    assert shown.startswith("sweep(predicate, n=None, max_size=None, *, min_size=0, basements=None")
