"""The recipe for adding a rule, in docs/architecture.md, followed in a copy of the package."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import mdgp
from reference import ROOT

MODULE = """
from dataclasses import dataclass

import numpy as np

from mdgp._rules.flag import Flag
from mdgp._rules.keywords import keyword
from mdgp._rules.placement import placement
from mdgp._rules.rule import LABELS, Rule, Words
from mdgp._rules.term import Count, Term


@dataclass(frozen=True, repr=False)
class Early(Rule):
    first: int = keyword(1, int, "In the first", "so many groups")

    _WORDS = Words("Goes early", "Such as those who must leave.", LABELS)
    _FLAGS = (Flag("early", "COLUMN[=2]", "F goes in the first groups", count="first"),)


class EarlyTerm(Term):
    TIER = "bonds"

    def __init__(self, rule, roster, sizes):
        super().__init__(rule, roster, sizes)
        self.is_marked = np.array(roster.labels(rule)) == "F"

    def _keep_only(self, present):
        self.is_marked = self.is_marked[present.mask]

    def meaning(self):
        return "those who are marked are in the first groups"

    def clauses(self, seating):
        early = dict.fromkeys(range(self.rule.first), 1)
        return [placement(self.tier, dict.fromkeys(np.flatnonzero(self.is_marked), early), 1)]

    def count(self, seating, placed):
        late = np.flatnonzero(self.is_marked & (placed.labels >= self.rule.first))
        return Count(len(late), "rows that are late", late)
"""
USE = """
import sys
import mdgp
from mdgp._app.offers import offers
from mdgp._cli.main import main

job = mdgp.Job(groups=3, rules=[mdgp.Early("sex", first=2, priority=1)])
job.save("job.json")
assert mdgp.Job.load("job.json") == job
assert "In the first" in repr(offers([], 1))
main(["group", sys.argv[1], "--groups=3", "--early=sex=2", "--priority=1", "--json"])
"""


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def test_a_module_and_two_lists_are_enough(tmp_path):
    package = shutil.copytree(Path(mdgp.__file__).parent, tmp_path / "mdgp")
    (package / "_rules" / "kinds" / "early.py").write_text(MODULE)
    imported = "from mdgp._rules.kinds.early import Early, EarlyTerm\n"
    edit(package / "_rules" / "catalogue.py", "from mdgp.", imported + "from mdgp.")
    edit(package / "_rules" / "catalogue.py", "    Pin:", "    Early: EarlyTerm,\n    Pin:")
    edit(package / "__init__.py", "__version__", imported + "__version__")
    table = ROOT / "examples" / "class.csv"
    done = subprocess.run(
        [sys.executable, "-c", USE, table],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    found, sexes = json.loads(done.stdout), mdgp.inspect(table).cells("sex")
    assert found["rules"][0]["rule"] == "Early('sex')" and found["rules"][0]["met"]
    assert {g for g, sex in zip(found["labels"], sexes, strict=True) if sex == "F"} == {0, 1}
