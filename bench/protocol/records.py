"""The labels of the best solution found for each instance, where it beats the published value.

A line of the file is a name, a value, and the labels as one number in base m, in Base85.
"""

import base64
from pathlib import Path

from protocol.families import published
from protocol.store import Run

PATH = Path(__file__).parents[1] / "records.txt"


def _packed(labels: list[int], m: int) -> str:
    number = 0
    for label in reversed(labels):
        number = number * m + label
    return base64.b85encode(number.to_bytes(-(-number.bit_length() // 8), "little")).decode()


def unpacked(text: str, n: int, m: int) -> list[int]:
    number, labels = int.from_bytes(base64.b85decode(text), "little"), []
    for _ in range(n):
        number, label = divmod(number, m)
        labels.append(label)
    return labels


def read(path: Path = PATH) -> dict[str, tuple[float, str]]:
    lines = map(str.split, path.read_text().splitlines() if path.exists() else [])
    return {name: (float(value), text) for name, value, text in lines}


def update(runs: list[Run], path: Path = PATH) -> None:
    records = read(path)
    for run in runs:
        name, value = run["instance"], round(run["value"], 3)
        row = published()[name]
        # Published values are rounded to two decimals, and LIKE-a has none of its own.
        beats = value > row["best"] + 0.005 and not name.startswith("LIKE-a")
        if beats and value > records.get(name, (0, ""))[0]:
            records[name] = value, _packed(run["labels"], int(row["m"]))
    lines = (f"{name} {value} {text}\n" for name, (value, text) in sorted(records.items()))
    path.write_text("".join(lines))
