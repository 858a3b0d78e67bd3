"""The same need, asked in Python, with flags, from a saved file and through the app's server."""

import csv
import io
import json
import shlex
import time
from pathlib import Path

import pandas as pd
import pytest

import mdgp
from mdgp import Job
from mdgp._app.offers import offers
from mdgp._rules.catalogue import KINDS
from mdgp._rules.keywords import keywords_of
from reference import CASES, call, saved
from running_app import running_app

PEOPLE = """name,mark,sex,first,second,Art,Bio,Chess,not with,week 1,week 2,misses
Ada,61.5,f,Art,Bio,5,3,1,Bio,x,x,
Ben,45.5,m,Art,Bio,4,1,2,,x,y,2
Cy,72.5,m,Art,Chess,5,2,3,,x,z,
Di,38.5,f,Art,Bio,1,5,2,Art,y,x,
Eve,55.5,f,Art,Bio,2,4,1,,y,y,
Fay,80.5,f,Art,Chess,3,1,5,,y,z,"1, 3"
Gus,49.5,m,Bio,Art,1,2,5,Chess,z,x,
Hal,66.5,m,Bio,Art,5,4,1,,z,y,
Ivy,58.5,f,Bio,Chess,2,5,4,,z,z,
"""
GROUPS = {"name": ["Art", "Bio", "Chess"], "max_size": [4, 4, 5], "tutor": ["Kim", "Kim", "Lee"]}
NAMES = GROUPS["name"]
CHOICES = mdgp.Prefer(["first", "second"])

NEEDS = {
    "--groups Art,Bio,Chess --forbid 'not with' --rate Art,Bio,Chess=2": Job(
        groups=NAMES, rules=[mdgp.Forbid("not with"), mdgp.Rate(NAMES, at_least=2)]
    ),
    "--groups 3 --avoid 'week 1,week 2'": Job(
        groups=3, rules=[mdgp.Avoid("week 1"), mdgp.Avoid("week 2")]
    ),
    "--rate Art,Bio,Chess": Job(rules=[mdgp.Rate(NAMES)]),
    "--prefer first,second --min-size 3 --max-size 3 --copies 2": Job(
        min_size=3, max_size=3, copies=2, rules=[CHOICES]
    ),
    "--groups Art,Bio,Chess --optional --min-size 3 --prefer first,second": Job(
        groups=NAMES, optional=True, min_size=3, rules=[CHOICES]
    ),
    "--groups-from groups.csv --capacity tutor:..5 --prefer first,second": Job(
        groups=GROUPS, rules=[mdgp.Capacity("tutor", at_most=5), CHOICES]
    ),
    "--groups 4 --capacity a,a,b,b:4..5 --spread sex --across a,a,b,b --priority 2": Job(
        groups=4,
        rules=[
            mdgp.Capacity(list("aabb"), 4, 5),
            mdgp.Spread("sex", across=list("aabb"), priority=2),
        ],
    ),
}


@pytest.fixture(scope="module")
def app():
    with running_app() as app:
        yield app


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, PEOPLE, "people.csv")
    pd.DataFrame(GROUPS).to_csv("groups.csv", index=False)


def opened(app, job, table=None):
    job.save("job.json")
    app.ask("table?name=people.csv", table or PEOPLE.encode())
    return {"work": app.ask("settings", Path("job.json").read_bytes())["work"]}


def search(app, asked, **more):
    app.ask("start", asked | more)
    while (state := app.ask("progress"))["running"]:
        time.sleep(0.05)
    assert "error" not in state, state
    asked["work"]["settings"]["groupings"] = state["groupings"]
    return state["groupings"]


def downloaded(app, asked):
    data = app.send("/api/download", asked | {"kind": "csv"})[2]
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def groups_by_command(capsys, *flags):
    assert call("group", "people.csv", *flags, "--json") == 0
    found = json.loads(capsys.readouterr().out)
    return [found["group_names"][g] for g in found["labels"]]


@pytest.mark.parametrize("flags", NEEDS)
def test_each_way_gives_the_same_groups(flags, app, capsys):
    job = NEEDS[flags].replace(seed=1, effort=0.02)
    result = mdgp.solve(job.problem("people.csv"), seed=1, effort=0.02)
    groups = [result.group_names[g] for g in result.labels]
    assert groups_by_command(capsys, *shlex.split(flags), "--seed=1", "--effort=0.02") == groups

    asked = opened(app, job)
    assert Job.load("job.json") == job
    assert groups_by_command(capsys, "--settings=job.json") == groups
    search(app, asked)
    assert len(app.ask("view", asked)["report"]["rules"]) == len(job.rules)
    assert [row["group"] for row in downloaded(app, asked)] == groups

    code, reports = app.ask("code", asked), []
    exec(code["python"], {"print": reports.append})
    assert reports[0].to_dict()["labels"] == result.labels.tolist()
    if "--groups-from" not in flags:
        assert groups_by_command(capsys, *shlex.split(code["flags"])[3:]) == groups


def test_a_table_of_groups_is_the_same_in_any_form(app):
    frame, job = pd.DataFrame(GROUPS), Job(groups=GROUPS)
    assert job == Job(groups="groups.csv") == Job(groups=frame) == job.replace()
    assert job == Job(groups=frame.to_dict("records"))
    sent = app.ask("groups?name=groups.csv", frame.to_csv(index=False, sep=";").encode())
    assert Job(**sent) == job
    assert "error" in app.ask("groups?name=empty.csv")
    for groups in GROUPS, "groups.csv":
        columns = mdgp.inspect("people.csv", groups=groups).columns
        assert [each["used"] for each in columns if each["name"] == "not with"] == [False]


def test_ratings_in_a_frame_and_bounds_by_label_are_saved():
    ratings = pd.read_csv("people.csv")[NAMES]
    job = Job(groups=GROUPS, rules=[mdgp.Capacity("tutor", at_most={"Kim": 4}), mdgp.Rate(ratings)])
    job.save("job.json")
    assert Job.load("job.json") == job
    assert mdgp.solve(Job.load("job.json").problem("people.csv"), effort=0.01).sizes[2] == 5


def test_a_lock_holds_to_the_very_copy(app):
    asked = opened(app, Job(min_size=3, max_size=3, copies=2, rules=[CHOICES], effort=0.02))
    [grouping] = search(app, asked)
    [first] = [group for group in grouping["groups"] if group["name"] == "Art"]
    first["locked"] = True
    for seed in range(3):
        asked["work"]["settings"]["search"]["seed"] = seed
        assert first in search(app, asked)[0]["groups"]
    program = {"print": id}
    exec(app.ask("code", asked)["python"], program)
    assert (program["result"].groups[0] + 2).tolist() == first["members"]


def test_any_number_of_groups_is_searched_shown_and_saved(app, capsys):
    matrix = b",a,b,c,d\na,0,5,-9,-9\nb,5,0,-9,-9\nc,-9,-9,0,5\nd,-9,-9,5,0\n"
    asked = opened(app, Job(groups="any", matrix="distance", effort=0.02), matrix)
    [grouping] = search(app, asked)
    assert sorted(group["members"] for group in grouping["groups"]) == [[2, 3], [4, 5]]
    assert app.ask("view", asked)["report"]["objective"] == 10
    Path("people.csv").write_bytes(matrix)
    Path("job.json").write_bytes(app.send("/api/download", asked | {"kind": "settings"})[2])
    groups = [row["group"] for row in downloaded(app, asked)]
    assert groups_by_command(capsys, "--settings=job.json") == groups and len(set(groups)) == 2


ROUNDS = Job(groups=NAMES, rounds=3, new_groups=True, absent="misses", seed=1, effort=0.02)


def rounds_in(rows):
    """Each person's groups, once it is checked that the absent have none and nobody repeats one."""
    found = {row["name"]: [row[f"round_{r}"] for r in (1, 2, 3)] for row in rows}
    missed = {(name, r) for name, own in found.items() for r, g in enumerate(own, 1) if not g}
    assert missed == {("Ben", 2), ("Fay", 1), ("Fay", 3)}
    assert all(own.count(group) <= 1 for own in found.values() for group in NAMES)
    return found


def rounds_by_command(*flags):
    assert call("group", "people.csv", *flags, "--out=out.csv") == 0
    return rounds_in(csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines()))


def test_rounds_with_absences_are_the_same_in_each_way(app):
    asked = opened(app, ROUNDS)
    search(app, asked)
    found = rounds_in(downloaded(app, asked))
    code, reports = app.ask("code", asked), []
    assert found == rounds_by_command(*shlex.split(code["flags"])[3:-2])
    assert found == rounds_by_command("--settings=job.json")
    Path("job.json").write_bytes(app.send("/api/download", asked | {"kind": "settings"})[2])
    assert found == rounds_by_command("--settings=job.json")

    exec(code["python"], {"print": reports.append})
    for r, report in enumerate(reports):
        view = app.ask("view", asked | {"round": r})
        assert view["report"]["objective"] == pytest.approx(report.to_dict()["objective"])
        assert "misses" not in view["report"]["balance"] and view["revisits"] == []
    assert view["plan"]["absent"] == [[7], [3], [7]]
    swaps = app.ask("swaps", asked | {"round": 1, "line": 10})["swaps"]
    assert swaps and not {3, 10} & {each["line"] for each in swaps}


def test_regrouping_rounds_keeps_locks_absences_and_new_groups(app):
    asked = opened(app, ROUNDS)
    before = search(app, asked)
    before[1]["groups"][0]["locked"] = True
    asked["work"]["settings"]["search"]["seed"] = 2
    assert search(app, asked)[1]["groups"][0] == before[1]["groups"][0]
    rounds_in(downloaded(app, asked))

    asked["work"]["settings"]["groupings"][2] = asked["work"]["settings"]["groupings"][0]
    assert "the same group again" in app.ask("view", asked)["revisits"][0]


def test_a_round_that_does_not_exist_is_refused_in_the_plan(app):
    asked = opened(app, ROUNDS.replace(rounds=2))
    assert "Fay" in app.ask("view", asked)["refusal"]


def test_the_page_is_offered_every_keyword_of_every_rule():
    offered = offers(mdgp.inspect(CASES / "friends.csv").columns, 24)
    for kind in KINDS:
        [offer] = [each for each in offered if each["kind"] == kind.__name__]
        assert {"hard", *(each["name"] for each in offer["keywords"])} == set(keywords_of(kind))
