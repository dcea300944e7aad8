"""What a worker must forget of its parent, and when it must end."""

import fcntl
import multiprocessing
import os
import signal
import sys
import threading
from multiprocessing.connection import wait

from cysignals.pysignals import setsignal
from cysignals.signals import python_check_interrupt
from sage.misc.randstate import set_random_seed


class _Process:
    """The process whose interfaces and random numbers these are."""

    owner = os.getpid()


def forget_parent() -> None:
    """
    If this process is a fork, give it interfaces and random numbers of its own.

    Sage's ``@parallel`` detaches the interfaces too, but leaves them the parent's file for long
    commands. Python's own ``random`` needs no help.
    """
    if _Process.owner == os.getpid():
        return
    _Process.owner = os.getpid()
    set_random_seed()
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed()
    # An interface that was never imported does not run.
    interfaces = sys.modules.get("sage.interfaces.quit")
    if interfaces is not None:
        interfaces.invalidate_all()
        for interface in filter(None, [reference() for reference in interfaces.expect_objects]):
            vars(interface).pop("_Expect__local_tmpfile", None)


def leave_ctrl_c_to_parent() -> None:
    """Sage's alarms and hang-ups pass through Python's handler of Ctrl-C, so that must stay."""
    setsignal(signal.SIGINT, python_check_interrupt, signal.SIG_IGN)


def end_with_parent(lifeline: int | None) -> None:
    """
    After a ``kill -9`` of the sweep, nothing else would end this process.

    The lifeline is a pipe that closes when the sweep ends; by default, that of ``multiprocessing``.
    """
    parent = multiprocessing.parent_process()
    pipe = parent.sentinel if lifeline is None and parent is not None else lifeline
    assert pipe is not None
    if sys.platform == "linux":
        # The system sends a fatal signal when the pipe closes, even during a long step in C.
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, fcntl.fcntl(pipe, fcntl.F_GETFL) | os.O_ASYNC)
        return

    def watch() -> None:
        wait([pipe])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
