"""Open a Sage prompt with the package loaded."""

from importlib.util import find_spec

import sage_permbasement  # noqa: F401  (starts Sage)

# isort: split
from sage.repl.interpreter import SageTerminalApp

app = SageTerminalApp.instance()
app.initialize([])
modular = [f"passagemath_{name}" for name in ("combinat", "modules", "graphs", "groups", "plot")]
for module in [*([] if find_spec("sage.all") else modular), "sage_permbasement"]:
    app.shell.ex(f"from {module} import *")
print("sage_permbasement is loaded. Try: M = PermutedBasementMacdonaldPolynomials(3)")
app.start()
