"""Results go to stdout; notes and errors go to stderr."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from mdgp._result import Result
from mdgp._text import printable

DONE, BAD_INPUT, INFEASIBLE, INTERRUPTED = 0, 2, 3, 130


def tell(kind: str, messages: Iterable[str]) -> None:
    for message in messages:
        print(f"{kind}: {printable(message)}", file=sys.stderr)


def print_json(fields: dict[str, Any]) -> None:
    print(json.dumps(fields, allow_nan=False))


def exit_status(result: Result) -> int:
    return INTERRUPTED if result.stop_reason == "interrupted" else DONE
