"""CSV and TSV files, with any common separator."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.charsets import decode, guess_encoding
from mdgp._tables.table import Dialect, Grid


def _guess_separator(text: str) -> str:
    sample = text[:60_000]
    if re.fullmatch(r"[^,;\t\r\n]*([\r\n]+-?[\d.]+(,\d+)?)+\s*", sample):
        return ";"  # one column, with decimal commas

    def merit(separator: str) -> tuple[int, int]:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    best = max("\t;|,", key=merit)
    return best if 2 * merit(best)[0] > min(len(sample.split("\n")) - 1, 200) // 2 else ","


def read_delimited(
    data: bytes, encoding: str | None, separator: str | None, notes: list[str]
) -> tuple[Grid, list[int], Dialect]:
    """The rows, the line on which each starts, and how the file was written."""
    encoding = encoding or guess_encoding(data, notes)
    text = decode(data, encoding).removeprefix("\ufeff").replace("\0", "")
    declared = re.match(r'"?sep=(.)"?(\r\n|\r|\n)', text)
    text = text[declared.end() :] if declared else text
    separator = {"tab": "\t", "\\t": "\t"}.get(separator or "", separator)
    separator = separator or (declared[1] if declared else _guess_separator(text))
    if len(separator) != 1 or separator in '"\r\n':
        raise InputError(f"separator is {shown(separator)}; give one character, or tab")

    padded = separator + ' "' in text[:60_000]
    grid: Grid = []
    lines = [2 if declared else 1]
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=padded)
    try:
        for row in reader:
            grid.append(row)
            lines.append(lines[0] + reader.line_num)
    except csv.Error as error:
        raise InputError(f"line {lines[-1]}: {error}; check its quotes") from None
    # A quote that is never closed swallows the rest of the file into the last cell.
    if grid and lines[-1] - lines[-2] > 1 and text.count('"') % 2:
        raise InputError(f"line {lines[-2]}: a quote is never closed; check its quotes")
    line_end = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\n"
    return grid, lines[:-1], Dialect(separator, encoding, line_end, declared[0] if declared else "")
