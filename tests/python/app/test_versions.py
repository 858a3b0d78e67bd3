"""Version 1 of the saved file. The app of commit c298661 wrote each file in stored/first/.

expected.json holds what that commit's `mdgp group --settings` made of them. None may be edited.
"""

import json
from pathlib import Path

import pytest

import mdgp
from mdgp._settings.format import dumped, loaded
from reference import ROOT, call
from running_app import running_app

STORED = Path(__file__).with_name("stored")
FIRST = STORED / "first"
EXPECTED = json.loads((FIRST / "expected.json").read_text("utf-8"))
MIGRATED = {
    "matrix": {"aims": {}},
    "invented": {
        "sizes": {"min_size": 3, "max_size": 5, "groups": ["Drone", "Filter", "Solar", "1"]}
    },
    "invented_by_size": {"sizes": {"groups": ["Drone", "Filter", "Solar", "1"]}},
}


@pytest.mark.parametrize("path", sorted(FIRST.glob("*.mdgp.json")), ids=lambda path: path.name)
def test_every_field_is_kept(path):
    changes = MIGRATED.get(path.name.removesuffix(".mdgp.json"), {})
    settings = loaded(path.read_bytes())
    assert settings == json.loads(path.read_bytes()) | {"version": 2} | changes
    assert loaded(dumped(settings)) == settings


@pytest.mark.parametrize("name", EXPECTED)
def test_the_command_gives_the_same_groups_and_figures(name, capsys):
    expected = EXPECTED[name]
    saved = FIRST / f"{name}.mdgp.json"
    assert call("group", FIRST / expected["table"], "--settings", saved, "--json") == 0
    found = json.loads(capsys.readouterr().out)
    assert [found["group_names"][g] for g in found["labels"]] == expected["groups"]
    assert found["objective"] == pytest.approx(expected["objective"])
    assert [rule["count"] for rule in found["rules"]] == expected["counts"]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_job_counts_the_same_and_can_be_saved_again(name, tmp_path):
    expected, job = EXPECTED[name], mdgp.Job.load(FIRST / f"{name}.mdgp.json")
    found = mdgp.report(job.problem(FIRST / expected["table"]), expected["groups"]).to_dict()
    assert [rule["count"] for rule in found["rules"]] == expected["counts"]
    job.save(tmp_path / "again.json")
    assert mdgp.Job.load(tmp_path / "again.json") == job


def test_a_loaded_job_equals_the_one_written_by_hand():
    assert mdgp.Job.load(FIRST / "week2.mdgp.json") == mdgp.Job(
        size=4, skip=[2, 4], rules=[mdgp.Avoid("group")], seed=2204000364
    )
    july = mdgp.Job.load(FIRST / "july.mdgp.json")
    assert len(july.rules) == 6 and july.inspect(FIRST / "merged2-july.xlsx").rows == 110


def test_a_loaded_job_follows_its_rows_even_after_it_is_changed_and_saved(tmp_path):
    titles, *rows = (FIRST / "club.csv").read_text("utf-8").splitlines()
    del rows[4]  # Eve, whom a rule keeps apart from Ada and Cy.
    (table := tmp_path / "club.csv").write_text("\n".join([titles, *reversed(rows)]), "utf-8")
    mdgp.Job.load(FIRST / "by_hand.mdgp.json").replace(seed=1).save(tmp_path / "job.json")
    job = mdgp.Job.load(tmp_path / "job.json")
    reading = job.inspect(table)
    names = [name.split()[0] for name in reading.cells("Name")]
    assert "Jo" not in names and reading.unmatched[0]["name"] == "Eve Eng"
    assert reading.warnings[0] == "1 row is no longer in the table: Eve Eng"
    for seed in range(5):
        labels = mdgp.solve(job.problem(table), seed=seed, effort=0.01).labels
        group = dict(zip(names, labels, strict=True))
        assert group["Di"] == group["Hal"] and group["Ada"] != group["Cy"]
    assert job.replace(skip=[2]).inspect(table).cells("Name")[0] == "Jo Jung"


FAULTS = {
    "infinite_weight": "reading.weights.maths is inf",
    "row_twice": "S03 (line 4) is in group '1' and again in group '2'",
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_damaged_file_is_refused_with_its_fault(name, capsys):
    saved = STORED / f"{name}.mdgp.json"
    assert call("group", ROOT / "examples/class.csv", "--settings", saved) == 2
    assert FAULTS[name] in capsys.readouterr().err
    with pytest.raises(mdgp.InputError, match="in the settings"):
        mdgp.Job.load(saved)


def test_the_app_keeps_its_work_after_a_damaged_file():
    with running_app(ROOT / "examples/class.csv") as app:
        before = app.ask("work")
        for name, fault in FAULTS.items():
            assert (
                fault in app.ask("settings", (STORED / f"{name}.mdgp.json").read_bytes())["error"]
            )
            assert app.ask("work") == before


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ('"search": {"effort": NaN}', "search.effort is nan"),
        ('"sizes": {"shares": [1, 1e999]}', r"sizes.shares\[1\] is inf"),
        ('"sizes": {"groups": "other.csv"}', "sizes.groups is 'other.csv'"),
        ('"rounds": 2000000000', "no greater than 1,000"),
        ('"sizes": {"size": true}', "sizes.size is True"),
        ('"rules": [{"kind": "Total", "by": "x", "at_most": -Infinity}]', "at_most is -inf"),
        ('"rules": [{"kind": "Pin", "data": {"pairs": [[1]]}}]', "not a list of pairs"),
        ('"rules": [{"kind": "Apart", "by": "x", "lines": [2, 3]}]', "both 'by' and 'lines'"),
        ('"groupings": [{"groups": [{"name": "A", "members": [2, 2]}]}]', "line 2 is in group"),
        ('"groupings": [{"groups": [{"name": "A", "members": [2]}], "spares": [2]}]', "spares"),
    ],
)
def test_other_damage_is_refused(text, fault, tmp_path):
    (path := tmp_path / "job.json").write_text(f'{{"format": "mdgp", "version": 1, {text}}}')
    with pytest.raises(mdgp.InputError, match=fault):
        mdgp.Job.load(path)
