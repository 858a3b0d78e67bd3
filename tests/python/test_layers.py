"""Imports and includes run one way, in the order that docs/architecture.md gives."""

import graphlib
import re

import pytest

from reference import ROOT


def layers(tree):
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    rows = page.split(f"| `{tree}/` |")[1].split("\n\n")[0].splitlines()[2:]
    return {
        name: k for k, row in enumerate(rows) for name in re.findall("`(.*?)`", row.split("|")[1])
    }


def uses(tree):
    """For each file, the files that it imports or includes."""
    found = {}
    for path in (ROOT / tree).rglob("*"):
        name = path.relative_to(ROOT / tree).as_posix()
        if path.suffix in (".h", ".cpp"):
            found[name] = re.findall('#include "(.*)"', path.read_text("utf-8"))
        elif path.suffix == ".py" and not name.startswith("__"):
            modules = re.findall(r"from mdgp\.(\S+) import", path.read_text("utf-8"))
            found[name] = [
                file + ("/" if (ROOT / tree / file).is_dir() else ".py")
                for file in (module.replace(".", "/") for module in modules)
            ]
    return found


def part(file):
    return re.sub(r"^_\w+\.py$", "_*.py", re.sub("/.*", "/", file))


@pytest.mark.parametrize("tree", ["cpp", "python/mdgp"])
def test_each_part_uses_only_those_above_it(tree):
    layer, graph = layers(tree), uses(tree)
    assert {part(file) for file in graph} == set(layer)
    for file, others in graph.items():
        for other in others:
            assert part(other) == part(file) or layer[part(other)] < layer[part(file)], file
    graphlib.TopologicalSorter(graph).prepare()  # raises on a circle
