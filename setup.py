"""Packaging. Sage is an extra, because pip must never build one over the user's own."""

import re
from pathlib import Path

from setuptools import find_packages, setup

HERE = Path(__file__).parent
SOURCE = (HERE / "sage_permbasement" / "__init__.py").read_text(encoding="utf-8")
PASSAGEMATH = ["combinat", "modules", "repl", "flint", "singular", "graphs", "groups", "plot"]

setup(
    name="sage_permbasement",
    version=re.search(r'__version__ = "(.*)"', SOURCE)[1],
    description="Permuted-basement Macdonald polynomials and skyline fillings for SageMath",
    long_description=(HERE / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    license="GPL-2.0-or-later",
    packages=find_packages(include=["sage_permbasement*"]),
    package_data={"sage_permbasement": ["py.typed", "_support/*.pyi"]},
    python_requires=">=3.10",
    # Every Sage has gmpy2 already. Nothing here may change how the user's Sage behaves.
    install_requires=[
        "gmpy2>=2.1",
        # Every Sage has a numpy, and this floor keeps pip from upgrading it.
        "numpy>=1.19",
        "tqdm>=4.62",
        # cloudpickle reads bytecode, so each Python has its own floor.
        "cloudpickle>=2.2.1",
        "cloudpickle>=3.0; python_version >= '3.12'",
        "cloudpickle>=3.1; python_version >= '3.13'",
        "cloudpickle>=3.1.2; python_version >= '3.14'",
    ],
    entry_points={"console_scripts": ["sage-permbasement = sage_permbasement.__main__:main"]},
    extras_require={
        "passagemath": [f"passagemath-{name}>=10.8" for name in PASSAGEMATH] + ["jupyterlab"],
        # Released, so it stays. Nobody with a working Sage needs it: see docs/install.md.
        "sagemath-standard": ["sagemath-standard"],
        "dask": ["dask[distributed]"],
        "test": [
            "pytest",
            "pytest-cov",
            "pytest-xdist",
            "hypothesis",
            "markdown-it-py",
            "dask[distributed]",
        ],
        "lint": ["ruff>=0.17,<0.18", "mypy>=2.5,<2.6"],
        "docs": ["sphinx", "myst-parser", "furo"],
        "notebook": ["jupyterlab", "nbconvert"],
    },
    classifiers=[
        "Intended Audience :: Science/Research",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
    ],
)
