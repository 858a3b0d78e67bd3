"""The saved file. Each in stored/ must open, and give the same groups, in every later release."""

import csv
import json
import shlex
from pathlib import Path

import pytest

import mdgp
from mdgp._cli.main import main
from mdgp._settings.format import blank, dumped, loaded
from mdgp._settings.rows import carried_over, with_rows
from mdgp._tables.grid.files import LoadedFile
from mdgp._work import commands as spelling
from mdgp._work.draft import Draft
from mdgp._work.run import as_result, regrouped

STORED = Path(__file__).with_name("stored")
TABLE, SAVED = STORED / "club.csv", STORED / "version-1.json"
TITLES, *ROWS = TABLE.read_text("utf-8").splitlines()
GROUPS = {
    "Ada": "Oak Oak", "Ben": "Oak Elm", "Cy": "Elm Elm", "Di": "Elm Oak", "Eve": "Ash Oak",
    "Fay": "Ash Ash", "Gus": "Ash ", "Hal": "Elm Ash", "Ivy": "Oak Ash", "Jo": " ", "Zoë": " Elm",
}  # fmt: skip


def run(tmp_path, *flags, rows=ROWS, saved=SAVED):
    (table := tmp_path / "club.csv").write_text("\n".join([TITLES, *rows]), "utf-8")
    assert (
        main(["group", str(table), f"--settings={saved}", f"--out={tmp_path}/out.csv", *flags]) == 0
    )
    written = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    return {row["Name"].split()[0]: f"{row['round_1']} {row['round_2']}" for row in written}


def test_version_1_opens_whole_and_gives_its_groups(tmp_path):
    assert loaded(SAVED.read_bytes()) == json.loads(SAVED.read_bytes()) | {"version": 2}
    assert run(tmp_path) == GROUPS
    draft = Draft(LoadedFile.at(TABLE), loaded(SAVED.read_bytes()))
    assert draft.reading.unmatched == [] and len(draft.problem._spec.rules.terms) == 6


def test_it_follows_rows_that_were_sorted_edited_or_renamed(tmp_path, capsys):
    rows = [row.replace(",72,", ",75,").replace("Jo Jung,", "Jo Young,") for row in reversed(ROWS)]
    assert run(tmp_path, rows=rows) == GROUPS
    assert "warning" not in capsys.readouterr().err


def test_a_newcomer_takes_a_leavers_place(tmp_path, capsys):
    rows = ["Kim Kay,kim@example.org,right,70,mid,Mon,Ada Arno,Red", *ROWS[:7], *ROWS[8:]]
    found = run(tmp_path, rows=rows)
    assert all(found[name] == GROUPS[name] for name in ("Ada", "Ben", "Cy", "Di", "Eve", "Jo"))
    told = capsys.readouterr().err
    assert "no longer in the table: Hal Hart" in told and "new in the table: Kim Kay" in told


def test_regrouping_keeps_the_locks_and_the_rules(tmp_path):
    for seed in "12":
        found = run(tmp_path, "--regroup", f"--seed={seed}")
        first = {name: groups.split(" ")[0] for name, groups in found.items()}
        assert {name for name in first if first[name] == "Oak"} == {"Ada", "Ben", "Ivy"}
        assert first["Di"] == "Elm" and found["Jo"] == " " and found != GROUPS


def test_namesakes_and_nameless_rows_are_told_apart_by_their_cells():
    for before, after in (
        ("Name,x\nSam Lee,1\nSam Lee,2\nAl Po,3\nBo Ray,5", "Name,x\nSam Lee,2\nAl Po,3\nBo Ray,5"),
        ("x,y\n1.5,2\n3.5,4\n1.5,2", "x,y,group\n3.5,4,1\n1.5,2,2"),
    ):
        stored = with_rows(blank() | {"reading": {"skip": [3]}}, LoadedFile("a", before.encode()))
        assert carried_over(stored, LoadedFile("b", after.encode()))[0]["reading"]["skip"] == [2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_editor_may_have_saved_it_again(encoding):
    text = SAVED.read_text("utf-8").replace("\n", "\r\n")
    assert loaded(text.encode(encoding)) == loaded(dumped(loaded(SAVED.read_bytes())))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"version": 3}, "newer mdgp"),
        ({"format": "other"}, "not mdgp's settings"),
        ({"colour": 1}, "unknown field 'colour'"),
        ({"sizes": {"size": "4"}}, "sizes.size is '4'"),
        ({"rules": [{"by": "Side"}]}, "rules[0] lacks 'kind'"),
        ({"rules": [{"kind": "solve"}]}, "a rule 'solve'"),
        ({"rules": [{"kind": "Spread", "by": "Side", "moves": 1}]}, "moves"),
        ({"rules": [{"kind": "Spread", "by": "Gone"}]}, "no column 'Gone'"),
        ({"rounds": 0}, "rounds is 0"),
    ],
)
def test_a_wrong_file_is_refused_with_its_fault(tmp_path, capsys, changes, words):
    (path := tmp_path / "s.json").write_text(json.dumps(json.loads(SAVED.read_bytes()) | changes))
    assert main(["group", str(TABLE), f"--settings={path}"]) == 2
    assert words in capsys.readouterr().err


def test_flags_that_the_settings_would_override_are_refused(capsys):
    assert main(["group", str(TABLE), f"--settings={SAVED}", "--size=3"]) == 2
    assert "--size was given with --settings" in capsys.readouterr().err


CHANGES = [
    {"sizes": {"size": 4}, "reading": {"scale": False, "weights": {"Rating": 0.5}, "skip": [4, 5]}},
    {"sizes": {"shares": [70, 30]}, "reading": {"kinds": {"Level": ["low", "mid", "high"]}}},
    {"sizes": {"groups": 3, "min_size": [2, 3, 3], "max_size": 5}, "aims": {"similar": ["Side"]}},
    {"sizes": {"sizes": [4, 4], "leave_out": "outliers"}, "aims": {"covariances": True}},
    {
        "aims": {"objective": "diversity", "strata": "Side"},
        "reading": {"ignore": ["Free", "Level"]},
    },
    {
        "rules": [
            {"kind": "Total", "by": "Rating", "at_most": 240, "hard": False},
            {"kind": "Stay", "by": "Old team", "moves": 6},
        ]
    },
    {
        "rules": [
            {"kind": "NotAlone", "by": "Level", "levels": ["low"], "hard": True},
            {"kind": "Overlap", "by": ["Free"], "busy": True},
        ]
    },
    {
        "rules": [
            {"kind": "Quota", "by": "Side", "levels": ["left"], "at_least": 2},
            {"kind": "Request", "by": ["Friend"], "at_least": 1},
        ],
        "corrections": [{"line": 2, "name": "Ben Bel", "meant": 3}],
    },
    {"rounds": 2},
    {"front": True},
]


@pytest.mark.parametrize("changes", CHANGES, ids=range(len(CHANGES)))
def test_the_command_and_the_python_do_what_the_settings_do(changes, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my club.csv").write_bytes(TABLE.read_bytes())
    settings = blank() | {"sizes": {"groups": 3}, "search": {"seed": 3, "effort": 0.2}} | changes
    draft = Draft(LoadedFile.at("my club.csv"), settings)
    labels = as_result(draft, regrouped(draft, settings["search"])[0]).labels.tolist()
    assert main([*shlex.split(spelling.commands(draft)["flags"])[1:], "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["labels"] == labels
    reports = []
    exec(spelling.python(draft), {"print": reports.append})
    assert reports[0].to_dict()["labels"] == labels


def test_names_are_corrected_by_keyword_and_by_flag(capsys):
    doubt = {"column": "Friend", "line": 2, "name": "Ben Bel", "fits": [], "near": [3]}
    assert mdgp.inspect(TABLE).unmatched == [doubt]
    for corrections, named in (
        ({"ben bel": "Ben Bell"}, [1]),
        ({(2, "Ben Bel"): 4}, [2]),
        ({"Ben Bel": None}, []),
    ):
        reading = mdgp.inspect(TABLE, corrections=corrections)
        people = reading._column("Friend").values
        assert reading.warnings == [] and people.named[people.namers == 0].tolist() == named
    assert mdgp.inspect(TABLE, corrections={(5, "Ben Bel"): 3}).unmatched == [doubt]
    assert main(["inspect", str(TABLE), "--correct", "Ben Bel=Nobody Here"]) == 2
    assert "'Nobody Here', which fits no rows" in capsys.readouterr().err
