"""Output files: checked before the search, and written whole or not at all."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from mdgp._errors import InputError


def check_outputs(
    source: Path, report: Path | None, out: Path | None = None, overwrite: bool = False
) -> None:
    """`overwrite` lets `out` replace the source; a report never may."""
    for path, may_replace in (out, overwrite), (report, False):
        if path is None:
            continue
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise InputError(f"cannot write {path}; give a file's name, in a folder that exists")
        if path.exists() and source.exists() and path.samefile(source) and not may_replace:
            hint = ", or add --overwrite" if path is out else ""
            raise InputError(f"{path} is the input; write to another file{hint}")
    if out and report and out.resolve() == report.resolve():
        raise InputError(f"{out} is named for two outputs; give each its own file")


def write_whole(path: Path, data: bytes) -> None:
    """A failure or a kill leaves any earlier file as it was."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(data)
            return
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}; free it or choose another"
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
