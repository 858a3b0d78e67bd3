"""CSV and TSV files, in any common encoding and with any common separator."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice

from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._tables.table import Dialect, Grid

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp874"]
_CODE_PAGES += ["gb18030", "cp950", "cp932", "cp949", "mac_roman"]


def _guess_encoding(data: bytes, notes: list[str]) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if data[:400].count(0) > len(data[:400]) / 4:
        return "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    lenient = data.decode("utf-8", "replace")
    faults = lenient.count("\ufffd") - data.count("\ufffd".encode())
    if faults <= len(re.findall("[^\0-\x7f\ufffd]", lenient[:1_000_000])):
        return "utf-8"  # any stray byte is then reported with its line

    import charset_normalizer

    # Western text has its accents one or two at a time, and too few of them to detect.
    western = not re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}", data)
    best = None if western else charset_normalizer.from_bytes(data, cp_isolation=_CODE_PAGES).best()
    encoding = best.encoding if best else "cp1252"
    notes.append(f"read as {encoding}; if letters look wrong, name the encoding with --encoding")
    return encoding


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"encoding is {shown(encoding)}; give one such as cp1252") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"line {line} has a byte that is not {encoding}; "
            "save the file as UTF-8, or name its encoding with --encoding"
        ) from None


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
    encoding = encoding or _guess_encoding(data, notes)
    text = _decode(data, encoding).removeprefix("\ufeff").replace("\0", "")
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
        # A quote that is never closed swallows the rest of the file into the last cell.
        if grid and lines[-1] - lines[-2] > 1 and text.count('"') % 2:
            raise csv.Error("a quote is never closed")
    except csv.Error as error:
        raise InputError(f"line {lines[len(grid) - 1]}: {error}; check its quotes") from None
    line_end = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\n"
    return grid, lines[:-1], Dialect(separator, encoding, line_end, declared[0] if declared else "")
