"""Make the venv $BORROWING_VENV, which sees this Python's packages but never changes them."""

import os
import site
import sys
import sysconfig
import venv
from pathlib import Path

from sage.env import SAGE_LOCAL

target = Path(os.environ["BORROWING_VENV"]).resolve()
venv.create(target, with_pip=True, symlinks=True)
folders = [*site.getsitepackages(), site.getusersitepackages()]
packages = Path(sysconfig.get_path("purelib", "posix_prefix", {"base": str(target)}))
lines = [f"import site; site.addsitedir({folder!r})\n" for folder in folders]
# Otherwise Sage looks for GAP and its data in the venv, and crashes.
lines.append(f"import os; os.environ.setdefault('SAGE_LOCAL', {SAGE_LOCAL or sys.prefix!r})\n")
(packages / "borrowed_sage.pth").write_text("".join(lines))
