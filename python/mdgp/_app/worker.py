"""A search in a process of its own, so that Stop is prompt and no failure reaches the server.

The child gets its task on stdin, and writes a line of JSON for each state. The end of stdin means
Stop, which also ends a search whose server has gone.
"""

import _thread
import json
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from mdgp._errors import InfeasibleError, InputError
from mdgp._options import naming
from mdgp._settings.format import Settings
from mdgp._tables.grid.files import LoadedFile
from mdgp._work.draft import Draft, Grouping
from mdgp._work.run import regrouped

_BETWEEN_STATES = 0.1  # seconds
_LOST = "the search ended without an answer, perhaps for lack of memory; try fewer rows or columns"
_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import main; main()"


class Worker:
    def __init__(self, file: LoadedFile, settings: Settings, keeps: bool) -> None:
        self.state: dict[str, Any] = {"running": True}
        command = [sys.executable, "-c", _CHILD, *sys.path]
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._has_task = threading.Event()
        task = pickle.dumps((file.name, file.data, settings, keeps))
        threading.Thread(target=self._listen, args=[task], daemon=True).start()

    def _listen(self, task: bytes) -> None:
        assert self._child.stdin and self._child.stdout
        with suppress(OSError, ValueError), self._child:
            try:
                self._child.stdin.write(task)
                self._child.stdin.flush()
            finally:
                self._has_task.set()
            for line in self._child.stdout:
                self.state = self.state | json.loads(line)
        if self.state["running"]:
            self.state = self.state | {"running": False, "error": _LOST}

    def stop(self) -> None:
        self._has_task.wait()
        with suppress(OSError):
            assert self._child.stdin
            self._child.stdin.close()

    def kill(self) -> None:
        self._child.kill()


def _tell(**state: Any) -> None:
    try:
        sys.stdout.write(json.dumps(state) + "\n")
        sys.stdout.flush()
    except OSError:  # the server has gone
        os._exit(0)


def _stop_at_end_of_input() -> None:
    while os.read(0, 1):
        pass
    _thread.interrupt_main()


def _outcome(draft: Draft, keeps: bool) -> dict[str, Any]:
    told = -math.inf

    def on_best(groupings: list[Grouping]) -> None:
        nonlocal told
        if time.perf_counter() - told > _BETWEEN_STATES:
            _tell(groupings=groupings)
            told = time.perf_counter()

    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=_stop_at_end_of_input, daemon=True).start()
        with naming("controls"):
            return {"groupings": regrouped(draft, draft.settings["search"], keeps, on_best)}
    except (InputError, InfeasibleError) as error:
        return {"error": str(error)}
    except KeyboardInterrupt:
        return {}
    finally:
        signal.signal(signal.SIGINT, lambda *_: None)


def main() -> None:
    name, data, settings, keeps = pickle.load(sys.stdin.buffer)
    _tell(running=False, **_outcome(Draft(LoadedFile(name, data), settings), keeps))
