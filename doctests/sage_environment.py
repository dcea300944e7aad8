"""The names that a Sage prompt has, with the package loaded: the docstrings' environment."""

from importlib.util import find_spec

if find_spec("sage.all"):
    from sage.all import *
else:
    from passagemath_repl import *  # first: it sets Integer to Python's int
    from passagemath_combinat import *
    from passagemath_graphs import *
    from passagemath_modules import *

from sage_permbasement import *
