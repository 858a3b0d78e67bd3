"""The MDGPLIB, CCPLIB and MDPLIB file formats: a header, then a line `i j d` for each pair."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from mdgp import _core
from mdgp._arrays import Floats
from mdgp._errors import InputError
from mdgp._instances.chunks import CHUNK
from mdgp._instances.header import Header, split_header
from mdgp._machine import require_room_for_matrix
from mdgp._rules.remedies import sizes_without_rules
from mdgp._size_keywords import SizeKeywords

_BYTES_PER_PAIR = 200  # room for both orders of a pair, in long lines; a gzip bomb has far more


@dataclass(frozen=True, eq=False)
class PairList:
    header: Header
    matrix: Floats


def read_pairs(chunks: Iterator[bytes], keywords: SizeKeywords) -> PairList:
    header, line, rest = split_header(next(chunks, b""))
    n, sizes = header.n, header.keywords(keywords)
    require_room_for_matrix(n, f"check the header on line {line}")
    sizes_without_rules(n, sizes)  # so that a mistake in them is told before a long read

    matrix = np.zeros((n, n))
    reader = _core.PairReader(matrix, line)
    room = _BYTES_PER_PAIR * n * n // 2 + 16 * CHUNK
    try:
        for chunk in chain([rest], chunks):
            reader.feed(chunk)
            if (room := room - len(chunk)) < 0:
                raise InputError(
                    f"it is far too long for {n:,} elements; check that it is an instance"
                )
        reader.finish()
    except _core.FormatError as error:
        raise InputError(str(error)) from None
    return PairList(header, matrix)
