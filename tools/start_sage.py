"""Open a Sage prompt with the package loaded; or, given ``-f FILE``, be Sage's Jupyter kernel."""

import sys
from importlib.util import find_spec
from types import ModuleType

import sage

import sage_permbasement  # noqa: F401  (starts Sage)


def provide_global_names() -> None:
    """Modular Sage lacks the module of global names, without which its kernel does not start."""
    names = ModuleType("sage.all_cmdline")
    for part in "repl", "combinat", "modules", "graphs", "groups", "plot":
        exec(f"from passagemath_{part} import *", vars(names))
    sys.modules[names.__name__] = sage.all_cmdline = names


def run_kernel() -> None:
    from ipykernel.kernelapp import IPKernelApp
    from sage.repl.ipython_kernel.kernel import SageKernel

    IPKernelApp.launch_instance(kernel_class=SageKernel)


def run_prompt() -> None:
    from sage.repl.interpreter import SageTerminalApp

    app = SageTerminalApp.instance()
    app.initialize([])
    app.shell.ex("from sage_permbasement import *")
    print("sage_permbasement is loaded. Try: M = PermutedBasementMacdonaldPolynomials(3)")
    app.start()


if find_spec("sage.all_cmdline") is None:
    provide_global_names()
if "-f" in sys.argv:
    run_kernel()
else:
    run_prompt()
