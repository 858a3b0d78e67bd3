"""`Job` as a value, and as a saved file."""

import dataclasses
import datetime
import inspect
import json
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import mdgp
from mdgp import Job
from mdgp._app import page_options
from mdgp._job_options import DECLARED, DEFAULTS, names_in
from mdgp._size_keywords import LEAVE_OUT, SizeKeywords
from mdgp._tables.choices import DATE_ORDERS, MATRICES
from reference import CASES, ROOT, call

CLUB = ROOT / "tests/python/app/stored/club.csv"
LABELS = ["a", "b", None, "a", "b", "c", "c", "", "a", "b", "c"]

KEYWORDS = [
    {"size": 4},
    {"groups": ["A, B", "Zoë", "3"], "min_size": [2, 3, 3], "max_size": 5, "objective": "variance"},
    {"shares": [70, 30], "columns": ["Rating", "Side"], "categorical": ["Rating"]},
    {"sizes": [4, 4], "leave_out": "any", "moments": 3, "covariances": True, "scale": False},
    {"groups": 3, "strata": ["x", "y"] * 5 + ["x"], "ignore": "Free", "weights": {"Rating": 2}},
    {"groups": 3, "kinds": {"Level": "low<mid<high"}, "id": "Name", "skip": [3], "header": 1},
    {"groups": 2, "corrections": {"Ben Bel": "Ben Bell", (3, "Ada Arno"): 4, "Di Dunn": None}},
    {"groups": 2, "columns": [], "encoding": "utf-8", "separator": ",", "decimal": "."},
    {"groups": 3, "rules": [mdgp.Spread("Side"), mdgp.Apart(sets=[[0, 1], ["Cy Cole", 3]])]},
    {"groups": 3, "rules": [mdgp.Apart(LABELS, hard=False), mdgp.Avoid(np.arange(11) % 3)]},
    {"groups": ["A", "B"], "rules": [mdgp.Pin({0: "A", "Cy Cole": ["A", "B"], 5: 1})]},
    {"groups": ["A", "B"], "rules": [mdgp.Prefer([["A", "B"], ["B"]] * 5 + [[]])]},
    {"groups": 3, "rules": [mdgp.Request(["Friend"]), mdgp.Request({0: [1, 2]}, at_least=2)]},
    {"groups": 3, "rules": [mdgp.Total([1.5, np.nan, *range(9)], at_most=[20, 20, 30.5])]},
    {"groups": 3, "rules": [mdgp.Quota([1, 2] * 5 + [1], levels=[2], at_least=1, hard=True)]},
    {"groups": 3, "rules": [mdgp.Overlap([{"x", "y"}] * 11), mdgp.Overlap("Free", busy=True)]},
    {"groups": 3, "rules": [mdgp.Avoid(["Side", "Old team"]), mdgp.Avoid([LABELS] * 11)]},
    {"groups": 3, "rules": [mdgp.Spread(list(zip(LABELS, "xyxyxyxyxyx", strict=True)))]},
    {"groups": 2, "rules": [mdgp.Stay("Old team", moves=0), mdgp.Spread("Side", weight=2)]},
]


def labels_of(problem):
    return mdgp.solve(problem, seed=1, effort=0.01).labels.tolist()


@pytest.mark.parametrize("keywords", KEYWORDS, ids=range(len(KEYWORDS)))
def test_a_job_and_its_file_give_what_the_functions_give(keywords, tmp_path, capsys):
    job, path = Job(**keywords, seed=1, effort=0.01), tmp_path / "job.json"
    job.save(path)
    for same in Job.load(path), pickle.loads(pickle.dumps(job)), job.replace():
        assert same == job and hash(same) == hash(job)
    labels = labels_of(mdgp.Problem.from_table(CLUB, **keywords))
    assert labels_of(job.problem(CLUB)) == labels_of(Job.load(path).problem(CLUB)) == labels
    assert job.inspect(CLUB).to_dict() == mdgp.inspect(CLUB, **keywords).to_dict()
    assert call("group", CLUB, "--settings", path, "--json") == 0
    assert json.loads(capsys.readouterr().out)["labels"] == labels


def test_jobs_that_differ_are_unequal():
    assert len({Job(**keywords) for keywords in KEYWORDS}) == len(KEYWORDS)
    assert Job(rules=[mdgp.Apart("x")]) != Job(rules=[mdgp.Together("x")])
    assert Job(rules=[mdgp.Apart("x")]) != Job(rules=[mdgp.Apart("x", hard=False)])
    assert Job(columns=[]) != Job() != "Job()"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"sizes": [2, 3]}, {"sizes": np.array([2.0, 3.0])}),
        ({"groups": ["1", "2"]}, {"groups": pd.Series([1, 2])}),
        ({"size": np.int64(4), "ignore": "a"}, {"size": 4, "ignore": iter(["a"])}),
        ({"weights": {"a": 1, "b": 2}}, {"weights": {"b": 2.0, "a": 1}}),
        ({"kinds": {"a": "S<M"}}, {"kinds": {"a": ["S", "M"]}}),
        ({"ignore": [], "weights": {}, "rules": None, "objective": "kplus", "rounds": 1}, {}),
        ({"rules": mdgp.Total([1, None])}, {"rules": [mdgp.Total(np.array([1, np.nan]))]}),
        (
            {"rules": [mdgp.Pin({0: [1, 2]})]},
            {"rules": (mdgp.Pin({np.int32(0): np.arange(1, 3)}),)},
        ),
        ({"rules": [mdgp.Request("a")]}, {"rules": [mdgp.Request(["a"], hard=False)]}),
    ],
)
def test_spellings_of_the_same_are_equal(one, other):
    one, other = Job(**one), Job(**other)
    assert one == other and hash(one) == hash(other)


def test_it_never_changes():
    names, wishes, kinds = ["A", "B"], {0: [1]}, {"x": ["S", "M"]}
    job = Job(groups=names, rules=[mdgp.Request(wishes)], kinds=kinds)
    before = pickle.dumps(job)
    for items in names, wishes[0], kinds["x"]:
        items.append("C")
    assert job.replace(groups=None, size=5).size == 5
    with pytest.raises(dataclasses.FrozenInstanceError):
        job.size = 3
    for mapping in job.kinds, job.rules[0].by:
        with pytest.raises(TypeError):
            mapping[1] = 2
    assert job == pickle.loads(before)
    assert repr(job) == "Job(groups=['A', 'B'], kinds={'x': ['S', 'M']}, rules=[Request(…)])"


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"size": 0}, "size is 0"),
        ({"sizes": 3}, "sizes is 3"),
        ({"min_size": [1, -1]}, r"min_size\[1\] is -1"),
        ({"objective": "kplsu"}, "did you mean 'kplus'"),
        ({"weights": {"a": np.inf}}, "the weight of 'a' is inf"),
        ({"scale": "no"}, "give True or False"),
        ({"seed": -1}, "seed is -1"),
        ({"rounds": 2, "front": True}, "keep one"),
        ({"rules": ["Apart"]}, "rules holds 'Apart'"),
    ],
)
def test_a_wrong_value_is_refused_at_once(keywords, words):
    with pytest.raises(mdgp.InputError, match=words):
        Job().replace(**keywords)


class OwnRule(mdgp.Apart):
    pass


@pytest.mark.parametrize(
    "keywords",
    [
        {"rules": [OwnRule("x")]},
        {"rules": [mdgp.Spread([datetime.date(2024, 1, 1)])]},
        {"rules": [mdgp.Total([np.inf])]},
        {"weights": {0: 2}},
    ],
)
def test_what_cannot_be_saved_whole_is_not_saved(keywords, tmp_path):
    (path := tmp_path / "job.json").write_text("earlier")
    with pytest.raises(mdgp.InputError, match="cannot be saved"):
        Job(**keywords).save(path)
    assert path.read_text() == "earlier"


def test_any_text_and_the_series_are_saved(tmp_path):
    for job in (
        Job(groups=["\ud83d", "\x1b\n"], rounds=3, new_groups=True, absent={0: [1, 2], "Bo": 3}),
        Job(size=2, rounds=2, absent=[None, 1, [1, 2], "2"]),
        Job(groups="any", matrix="similarity", sheet=0, seed=2**64 - 1),
        Job(groups=2, optional=[True, False], copies=2, front=True),
    ):
        job.save(tmp_path / "job.json")
        assert Job.load(tmp_path / "job.json") == job


def test_the_signatures_have_the_declared_options_and_defaults():
    assert set(SizeKeywords.__annotations__) == set(names_in("sizes"))
    for name, choices in ("leave_out", LEAVE_OUT), ("matrix", MATRICES), ("dates", DATE_ORDERS):
        assert tuple(DECLARED[name].choices) == choices
    declared = {name: DEFAULTS[name] for name in [*names_in("reading", "columns", "aims"), "rules"]}
    for function in mdgp.Problem.from_table, mdgp.inspect:
        parameters = inspect.signature(function).parameters.values()
        assert {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY} == declared
        with pytest.raises(TypeError, match="'seed'"):
            function(CLUB, size=4, seed=1)


def test_the_pages_options_are_up_to_date():
    """Run `python -m mdgp._app.page_options` after a change of the declarations."""
    assert page_options.FILE.read_text("utf-8") == page_options.text()


def test_kplus_on_a_matrix_is_refused_only_if_it_was_asked_for():
    keywords = {"matrix": "distance", "groups": 2}
    matrix = CASES / "matrix.csv"
    assert mdgp.Problem.from_table(matrix, **keywords).objective == "diversity"
    assert Job().replace(**keywords).problem(matrix).objective == "diversity"
    with pytest.raises(mdgp.InputError, match="use objective='diversity'"):
        mdgp.Problem.from_table(matrix, **keywords, objective="kplus")
    flags = ["group", matrix, "--matrix=distance", "--groups=2"]
    assert [call(*flags), call(*flags, "--objective=kplus")] == [0, 2]


def test_only_a_saved_file_loads_pydantic():
    program = f"""
import sys, mdgp
from mdgp._cli.main import main
mdgp.Problem.from_table({str(CLUB)!r}, size=4)
mdgp.Job(size=4).problem({str(CLUB)!r})
main(["inspect", {str(CLUB)!r}])
sys.exit("pydantic" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0
