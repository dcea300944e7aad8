"""Run Sage's doctester on the given files. Its command line differs between versions of Sage."""

import sys

import sage_environment  # noqa: F401  (starts Sage)
from sage.doctest.control import DocTestController, DocTestDefaults

if __name__ == "__main__":
    options = DocTestDefaults(
        environment="sage_environment", force_lib=True, optional={"sage"}, random_seed=0
    )
    sys.exit(DocTestController(options, sys.argv[1:]).run())
