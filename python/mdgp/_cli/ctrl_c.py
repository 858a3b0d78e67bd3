"""Searches, proofs and bounds answer Ctrl-C with their best so far. The exit status still tells."""

import argparse
import signal
import threading
from collections.abc import Callable
from functools import wraps

from mdgp._cli import output

_Command = Callable[[argparse.Namespace], int]


def tells_of_ctrl_c(run: _Command) -> _Command:
    @wraps(run)
    def watched(args: argparse.Namespace) -> int:
        is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if not is_ours or threading.current_thread() is not threading.main_thread():
            return run(args)
        was_pressed = False

        def interrupt(*_: object) -> None:
            nonlocal was_pressed
            was_pressed = True
            raise KeyboardInterrupt

        signal.signal(signal.SIGINT, interrupt)
        try:
            status = run(args)
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        return output.INTERRUPTED if was_pressed else status

    return watched
