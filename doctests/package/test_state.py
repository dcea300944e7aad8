"""No answer depends on what was computed before."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from cases import q, t

import sage_permbasement
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches
from sage_permbasement._kernel import cache
from sage_permbasement._kernel.arithmetic.factoring import factorize
from sage_permbasement._kernel.arithmetic.polynomials import Polynomial

HERE, PACKAGE = Path(__file__).parent, Path(sage_permbasement.__file__).parent


def run(*arguments):
    path = [str(PACKAGE.parent), str(HERE.parent), os.environ.get("PYTHONPATH", "")]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path))}
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("walks", [2, pytest.param(60, marks=pytest.mark.long)])
def test_every_answer_is_that_of_a_new_process(walks):
    result = run(HERE / "new_processes.py", str(walks))
    assert result.returncode == 0, result.stderr


def test_leftover_state_is_found():
    assert "depends on what came before" in run(HERE / "new_processes.py", "1", "planted").stderr


def test_a_factor_is_the_same_however_it_was_found():
    """Beside q - t, the general factoriser finds 1 - q^7 t^5 before any binomial has it."""
    clear_caches()
    p = ((q - t) * (1 - q**7 * t**5)).numerator()
    found = factorize(Polynomial.from_terms({tuple(e): int(c) for e, c in p.dict().items()}))
    assert {factor.ratio for factor in found[1]} == {None, (((7, 5),), ())}
    with pytest.raises(TypeError):
        next(iter(found[1])).terms[0, 0] = 2


def test_clear_caches_clears_everything():
    Algebra(3, 2, 3).ASEP()(Algebra(3, 2, 3).classical()[0, 1, 3])
    Algebra(3).classical()[0, 1, 3].expand()
    sizes = [function.cache_info().currsize for function in cache.REMEMBERING_FUNCTIONS]
    assert sum(map(bool, sizes)) > 5
    clear_caches()
    assert not any(function.cache_info().currsize for function in cache.REMEMBERING_FUNCTIONS)
    assert cache.CACHE.used == 0


def test_no_function_remembers_behind_the_back_of_clear_caches():
    """These two hold facts about the installation, and no mathematics."""
    pattern = r"(?m)^@cache$|^ *@(lru_cache|cached_method|cached_function)"
    own = {path for path in PACKAGE.glob("**/*.py") if re.search(pattern, path.read_text())}
    assert all(p.parent.name == "_compatibility" or p.name == "progress_bars.py" for p in own)
