"""From flags to a job, and back."""

import signal

import pytest

import mdgp
from mdgp import Job
from mdgp._cli.main import build_parser
from mdgp._job.flags import job_of
from mdgp._job.spelling import flags_for
from reference import ROOT, call

CLUB = ROOT / "tests/python/app/stored/club.csv"


def job_from(flags):
    return job_of(build_parser().parse_args(["group", str(CLUB), *flags]), CLUB)[0]


SPELT = {
    "--spread Side --priority 2 --size 4 --weight 3 --spread Level": Job(
        size=4, rules=[mdgp.Spread("Side", priority=2, weight=3), mdgp.Spread("Level")]
    ),
    "--apart Side,Level --wish --priority 0 --apart Friend": Job(
        rules=[
            mdgp.Apart("Side", hard=False, priority=0),
            mdgp.Apart("Level", hard=False, priority=0),
            mdgp.Apart("Friend"),
        ]
    ),
    "--hard spread --spread Side --spread Level --wish --stay Side=0": Job(
        rules=[mdgp.Stay("Side", moves=0), mdgp.Spread("Side", hard=True), mdgp.Spread("Level")]
    ),
    "--total Rating:-5.. --overlap-busy Free=2 --quota Side=left:..0": Job(
        rules=[
            mdgp.Overlap("Free", at_least=2, busy=True),
            mdgp.Quota("Side", ["left"], at_most=0),
            mdgp.Total("Rating", at_least=-5),
        ]
    ),
    "--rate Rating --hard --at-least 2.5 --quota Side:..1 --at-most 2,3 --levels left": Job(
        rules=[mdgp.Rate("Rating", 2.5, hard=True), mdgp.Quota("Side", ["left"], at_most=[2, 3])]
    ),
    "--groups A,B --optional --copies 2,1": Job(groups=["A", "B"], optional=True, copies=[2, 1]),
    "--optional no,yes --groups any": Job(optional=[False, True], groups="any"),
    "--rounds 2 --new-groups --absent Level": Job(rounds=2, new_groups=True, absent="Level"),
    "--columns Side,Rating --no-scale --correct Bel=3 --correct 2:x= --skip 3-4": Job(
        columns=["Side", "Rating"], scale=False, corrections={"Bel": 3, (2, "x"): None}, skip=[3, 4]
    ),
}


@pytest.mark.parametrize("flags", SPELT)
def test_flags_spell_a_job_and_the_job_spells_flags(flags):
    job = SPELT[flags]
    assert job_from(flags.split()) == job == job_from(flags_for(job, CLUB))


@pytest.mark.parametrize(
    "keywords",
    [
        {"groups": ["A, B", "C"]},
        {"groups": ["A"]},
        {"strata": ["Side", "Level"]},
        {"rules": [mdgp.Quota("Side", ["left, right"], at_least=1)]},
        {"rules": [mdgp.Apart(sets=[[0, 1]])]},
        {"rules": [mdgp.Pin({"Side": "A"})]},
        {"rules": [mdgp.Spread("Side"), mdgp.Apart("Friend")]},
    ],
)
def test_no_flags_are_offered_that_would_mean_something_else(keywords):
    assert flags_for(Job(**keywords), CLUB) is None


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--priority 2 --spread Side", "put it after a rule"),
        ("--spread Side --priority high", "'high' is not a whole number"),
        ("--pin Side --across a,b", "put it after one of --apart, "),
        ("--weight Rating=2", "--weights"),
        ("--optional maybe", "is not yes, no"),
    ],
)
def test_a_misplaced_flag_says_where_it_goes(flags, words, capsys):
    with pytest.raises(SystemExit):
        job_from(flags.split())
    assert words in capsys.readouterr().err


def test_flags_for_rounds_need_rounds(capsys):
    assert call("group", CLUB, "--size=4", "--new-groups") == 2
    assert "add --rounds" in capsys.readouterr().err


@pytest.mark.parametrize("command", [["solve", "Geo_n120_ss_01"], ["group", CLUB, "--size=4"]])
def test_ctrl_c_during_a_bound_exits_with_130_and_keeps_the_result(command, monkeypatch, capsys):
    def interrupted(problem, result, time_limit):
        """Like the real one, it answers Ctrl-C with what it has."""
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        return result

    monkeypatch.setattr("mdgp._cli.flags.with_bound", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert call(*command, "--bound", "--effort=0.01", "--json") == 130
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert '"labels"' in capsys.readouterr().out
