"""What a forked worker must forget."""

import os
import signal
import sys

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
