"""Messages about a table use the user's words: no "element", no Python list, no Python keyword."""

import csv
import re
from dataclasses import replace

import pytest

import mdgp
from hard_cases import hard_case
from mdgp._job.spelling import flags_for
from mdgp._options import naming
from reference import call

LIST = r"\[\s*['\"\d-]"
TO_TYPE = r"\w+[=(]\[.*?\]"
KEYWORD = r"\b(m(in|ax)_size|at_(least|most)|leave_out)\b|\w=(True|False)"


def as_wishes(rules):
    return [replace(rule, hard=False) for rule in rules]


def messages(table, sizes, rules):
    try:
        problem = mdgp.Problem.from_table(table, columns=["age"], rules=rules, **sizes)
        result = mdgp.solve(problem, seed=1, effort=0.02, threads=1)
    except (mdgp.InputError, mdgp.InfeasibleError) as error:
        return str(error)
    report = mdgp.report(problem, result)
    page = re.sub(r"(?s)<(style|script).*?</\1>|<.*?>", " ", report.to_html())
    return "\n".join([repr(problem), str(result), str(report), page.replace("&#39;", "'")])


@pytest.mark.parametrize("style", ["keywords", "controls"])
def test_messages_in_python_and_in_the_app(style):
    for seed in range(1000, 1036):
        table, sizes, rules = hard_case(seed)
        with naming(style):
            text = messages(table, sizes, rules) + messages(table, sizes, as_wishes(rules))
        assert not re.search(r"\belements?\b", text)
        if style == "keywords":
            assert not re.search(LIST, re.sub(TO_TYPE, "", text))
            assert not re.search(r"(Prefer|Rate)\(\[.*?\]\) (is|has)", text)
        else:
            # The table of groups has columns with these very titles.
            assert not re.search(f"{LIST}|{KEYWORD}", re.sub("“m(in|ax)_size”", "", text))


def test_messages_on_the_command_line(tmp_path, capsys):
    path, statuses = tmp_path / "class.csv", set()
    for seed in range(2000, 2054):
        table, sizes, rules = hard_case(seed)
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([table, *zip(*table.values(), strict=True)])
        job = mdgp.Job(rules=as_wishes(rules) if seed % 2 else rules, columns=["age"], **sizes)
        if (flags := flags_for(job, path)) is not None:
            statuses.add(call("group", path, *flags, "--effort", 0.02, "--seed", 1))
            text = "".join(capsys.readouterr())
            assert not re.search(rf"\belements?\b|{LIST}|{KEYWORD}|[A-Z]\w+\(['…]", text)
    assert len(statuses) > 1


@pytest.mark.parametrize(
    ("style", "name"),
    [
        ("keywords", "Prefer (first, second)"),
        ("flags", "--prefer first,second"),
        ("controls", "“Choices of group: first, second”"),
    ],
)
def test_a_rule_is_named_as_it_is_given(style, name):
    rule = mdgp.Prefer(["first", "second"])
    with naming(style):
        assert str(rule) == name
        assert style == "controls" or repr(rule) == "Prefer(['first', 'second'])"


def test_a_list_that_is_given_wrongly_is_shown_in_words():
    with pytest.raises(mdgp.InputError, match="size is the list 3, 4; give a whole number"):
        mdgp.Problem.from_table({"age": [1, 2, 3]}, size=[3, 4])
