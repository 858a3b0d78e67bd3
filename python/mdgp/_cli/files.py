"""Output files, which are checked before the search."""

from collections.abc import Sequence
from pathlib import Path

from mdgp._errors import InputError


def check_outputs(
    source: Path, others: Sequence[Path | None], out: Path | None = None, overwrite: bool = False
) -> None:
    """`overwrite` lets `out` replace the source; the others never may."""
    paths = [path for path in (out, *others) if path is not None]
    for index, path in enumerate(paths):
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise InputError(f"cannot write {path}; give a file's name, in a folder that exists")
        is_source = path.exists() and source.exists() and path.samefile(source)
        if is_source and not (path is out and overwrite):
            hint = ", or add --overwrite" if path is out else ""
            raise InputError(f"{path} is the input; write to another file{hint}")
        if any(path.resolve() == other.resolve() for other in paths[:index]):
            raise InputError(f"{path} is named for two outputs; give each its own file")
