"""The first line of a benchmark file, and the problem that it describes."""

import re
from dataclasses import dataclass, field, replace

from mdgp._arrays import Floats
from mdgp._checks import shown
from mdgp._errors import InputError
from mdgp._options import option
from mdgp._problem.aims import Aims
from mdgp._problem.build import build_spec
from mdgp._problem.problem import Problem
from mdgp._rules.kinds.total import Total
from mdgp._rules.roster import Roster
from mdgp._size_keywords import SizeKeywords, given

_FORMS = (
    "the first line must be 'n m ds|ss L1 U1 ... Lm Um' (MDGPLIB), that and 'W w1 ... wn' "
    "(CCPLIB), 'n k' (MDPLIB), 'n' (MDPLIB, CP-Lib), 'n edges' (Gset, METIS), or that and "
    "'fmt' or 'fmt ncon' (METIS)"
)
_LINE = re.compile(rb"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_WHOLE, _REAL = r"[0-9]{1,18}", r"([0-9]{1,18}\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?"


@dataclass(frozen=True)
class Header:
    n: int
    sizes: SizeKeywords = field(default_factory=SizeKeywords)
    capacities: Total | None = None

    def keywords(self, asked: SizeKeywords) -> SizeKeywords:
        """The instance's own sizes, unless others are asked for. Bounds alone keep its groups."""
        used = set(given(asked))
        if not used and not self.sizes:
            raise InputError(
                f"an MDPLIB file gives no group sizes; add {option('groups')}, with "
                f"{option('min_size')} and {option('max_size')} if they may vary"
            )
        if used <= {"min_size", "max_size", "leave_out", "optional"}:
            return {**self.sizes, **{k: v for k, v in asked.items() if k in used}}  # type: ignore[typeddict-item]
        return asked

    def problem(self, matrix: Floats, asked: SizeKeywords, name: str) -> Problem:
        spec = build_spec(matrix, Aims(), self.capacities, self.keywords(asked), Roster(self.n))
        return Problem._of(replace(spec, name=name))


def split_header(text: bytes) -> tuple[Header, int, bytes]:
    """The header, the number of its last line, and the text after it."""
    words: list[str] = []
    last, end = 0, 0
    for number, line in enumerate(_LINE.finditer(text), 1):
        content = line[1].partition(b"#")[0].decode(errors="replace")
        if more := [
            word.lower() if word.lower() in ("w", "ds", "ss") else word
            for word in re.findall(r'[^\s,;"]+', content)
        ]:
            if words and not _continues(words, more):
                break
            words, last, end = words + more, number, line.end()
    if not words:
        raise InputError(f"it is empty; {_FORMS}")
    return _parsed(words, last), last, text[end:]


def _continues(words: list[str], more: list[str]) -> bool:
    """The weights may have lines of their own. One that looks like the first pair is not theirs."""
    if "w" not in words:
        return more[0] == "w"
    lacking = (
        int(words[0]) - len(words[words.index("w") + 1 :]) if re.fullmatch(_WHOLE, words[0]) else 0
    )
    return len(more) <= lacking and not (len(more) == 3 and more[:2] == ["0", "1"])


def _parsed(words: list[str], line: int) -> Header:
    has_weights, has_word = "w" in words, len(words) > 2 and words[2] in ("ds", "ss")
    end = words.index("w") if has_weights else len(words)
    counts, bounds, weights = words[:2], words[2 + has_word : end], words[end + 1 :]
    form = _REAL if has_weights else _WHOLE
    if (
        (bounds and not has_word and not has_weights)
        or not all(re.fullmatch(_WHOLE, word) for word in counts)
        or not all(re.fullmatch(form, word) for word in bounds + weights)
    ):
        raise InputError(
            f"line {line} is {shown(' '.join(words))}; {_FORMS}. "
            "Load a plain matrix in Python, and give it to mdgp.solve"
        )
    n, m = int(counts[0]), int(counts[-1])
    if n == 0:
        raise InputError(f"line {line} gives 0 elements; an instance needs at least one")
    if not has_word and not has_weights:
        return Header(n)
    if len(bounds) != 2 * m or (has_weights and m == 0):
        raise InputError(
            f"line {line} has {len(bounds)} bounds for {m} groups; "
            "give a lower and an upper bound for each"
        )
    if not has_weights:
        sizes = list(map(int, bounds))
        return Header(n, {"groups": m, "min_size": sizes[::2], "max_size": sizes[1::2]})
    if len(weights) != n:
        raise InputError(
            f"line {line} has {len(weights)} weights after W; give one for each of the {n} elements"
        )
    least, most = (list(map(float, bounds[k::2])) for k in (0, 1))
    alike = len(set(least)) == len(set(most)) == 1
    total = Total(list(map(float, weights)), *((least[0], most[0]) if alike else (least, most)))
    # A group that needs no weight may be empty.
    return Header(n, {"groups": m} if min(least) > 0 else {"groups": m, "min_size": 0}, total)
