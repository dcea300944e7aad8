"""Run the benchmarks and print a Markdown table. A missed target is reported, not an error."""

from __future__ import annotations

import argparse
import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

import sage_permbasement  # noqa: F401  (starts Sage)

# isort: split
import arrays
import cliffs
import fast_paths
import jobs
import manual
import neighbours
import questions
import refusals
import release
import workbench
from sage.version import version as sage_version
from timing import Row


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return (
        f"Measured on {model[1] if model else platform.machine()} ({os.cpu_count()} cores, one "
        f"used), with Python {platform.python_version()}, Sage {sage_version} and "
        f"gmpy2 {version('gmpy2')}."
    )


def line(row: Row) -> str:
    target = row.target + (" **missed**" if row.met is False else "")
    return f"| {row.job} | {row.measured} | {row.figure} | {target} |"


def main() -> None:
    every = [questions.JOBS[0], *jobs.JOBS, *questions.JOBS[1:], *release.JOBS, *fast_paths.JOBS]
    every += [*arrays.JOBS, *neighbours.JOBS, *cliffs.JOBS, *workbench.JOBS, *refusals.JOBS]
    by_name = {job.__name__: job for job in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"default: all of {', '.join(by_name)}")
    parser.add_argument("--write", action="store_true", help="measure the manual's tables instead")
    arguments = parser.parse_args()
    if set(arguments.names) - set(by_name) or (arguments.write and arguments.names):
        parser.error("give known names, or --write with none")
    jobs.warm_imports()
    if arguments.write:
        manual.rewrite(machine())
        return
    print(machine(), "", "| Job | Measured | Figure | Target |", "|---|---|---|---|", sep="\n")
    for name in arguments.names or by_name:
        for row in by_name[name]():
            print(line(row), flush=True)


if __name__ == "__main__":
    main()
