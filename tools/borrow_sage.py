"""Make the venv $BORROWING_VENV, which sees this Python's packages but never changes them."""

import os
import site
import sysconfig
import venv
from pathlib import Path

target = Path(os.environ["BORROWING_VENV"]).resolve()
venv.create(target, with_pip=True, symlinks=True)
folders = [*site.getsitepackages(), site.getusersitepackages()]
packages = Path(sysconfig.get_path("purelib", "posix_prefix", {"base": str(target)}))
lines = [f"import site; site.addsitedir({folder!r})\n" for folder in folders]
(packages / "borrowed_sage.pth").write_text("".join(lines))
