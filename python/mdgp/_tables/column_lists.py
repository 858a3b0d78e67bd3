"""Flags that list columns, whose names may hold commas and equals signs themselves."""

from mdgp._errors import InputError
from mdgp._tables.layout.table import Table


def column_names(texts: list[str], table: Table) -> list[str]:
    """A comma separates names, unless it is part of one."""
    names = []
    for text in texts:
        parts = text.split(",")
        while parts:
            ends = range(len(parts), 0, -1)
            end = next((end for end in ends if table.has(",".join(parts[:end]))), 1)
            names.append(",".join(parts[:end]).strip())
            del parts[:end]
    return [name for name in names if name]


def assignments(flag: str, texts: list[str], table: Table, example: str) -> dict[str, str]:
    """Such as A=2,B=3. A value, like a name, may hold commas: it runs up to the next name."""
    found = {}
    for text in texts:
        rest = text
        while rest.strip(", "):
            signs = [k for k, character in enumerate(rest) if character == "="]
            if not signs:
                raise InputError(f"{flag} is {text!r}; write it like {example}")
            sign = next((k for k in reversed(signs) if table.has(rest[:k])), signs[0])
            name, rest = rest[:sign].strip(), rest[sign + 1 :]
            commas = [k for k, character in enumerate(rest) if character == "," and "=" in rest[k:]]
            known = (
                k
                for k in commas
                if any(
                    table.has(rest[k + 1 : end]) for end in range(k, len(rest)) if rest[end] == "="
                )
            )
            end = next(known, commas[0] if commas else len(rest))
            found[name], rest = rest[:end].strip(", "), rest[end + 1 :]
    return found
