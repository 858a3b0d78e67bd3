import json

import openpyxl
import pytest

import mdgp
from reference import CASES, call, saved

TEXT = "Class 7b\r\nid;name;mark;group\r\n"
TEXT += "007;Zoë;1,5;a\r\n008;=1+1;-2;a\r\n011;<b>\x1b[2J;3;b\r\n020;Bo;7;b\r\n"


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "class.csv").write_bytes(TEXT.encode("cp1252"))
    return path


def test_the_output_is_the_input_with_a_new_column_and_no_formula(table):
    out = table.with_name("out.csv")
    assert call("group", table, "--groups", "A,B", "--out", out) == 0
    lines = [line.rsplit(";", 1) for line in out.read_bytes().decode("cp1252").split("\r\n")[1:-1]]
    assert [line[0] for line in lines] == TEXT.replace("=", "'=").split("\r\n")[1:-1]
    assert sorted(line[1] for line in lines) == ["A", "A", "B", "B", "group_2"]


def test_cells_stay_text_in_a_workbook_a_page_and_a_terminal(table, capsys):
    out, page = table.with_name("out.xlsx"), table.with_name("report.html")
    assert call("group", table, "--size", 2, "--out", out, "--report", page) == 0
    sheet = openpyxl.load_workbook(out).active
    assert (sheet["A3"].value, sheet["B4"].value, sheet["B4"].data_type) == ("007", "=1+1", "s")
    html = page.read_text("utf-8")
    assert "&lt;b&gt;" in html and "<b>" not in html
    assert "\x1b" not in capsys.readouterr().out


def test_the_input_is_overwritten_only_when_asked(table):
    assert call("group", table, "--size", 2, "--out", table) == 2
    assert table.read_bytes() == TEXT.encode("cp1252")
    assert call("group", table, "--size", 2, "--out", table, "--overwrite") == 0
    assert b"group_2" in table.read_bytes()


def test_json_holds_the_result_and_the_balance(table, capsys):
    assert call("group", table, "--size", 2, "--together", "group", "--json") == 0
    printed = json.loads(capsys.readouterr().out)
    assert (sorted(printed["groups"]), list(printed["balance"])) == ([[0, 1], [2, 3]], ["mark"])


def test_score_reports_on_given_groups_and_counts_broken_rules(table, capsys):
    assert call("score", table, "--by", "group", "--apart", "group", "--json") == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["balance"]["mark"]["groups"]["mean"] == [-0.25, 5]
    assert [(each["rule"], each["count"]) for each in printed["unmet"]] == [("Apart('group')", 2)]


def test_impossible_rules_exit_with_3(table):
    assert call("group", table, "--size", 2, "--together", "group", "--apart", "group") == 3


def test_inspect_prints_the_reading(capsys):
    assert call("inspect", CASES / "canvas.csv", "--json", "--ignore", "Section") == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == mdgp.inspect(CASES / "canvas.csv", ignore=["Section"]).to_dict()
    assert call("inspect", CASES / "resubmitted.csv") == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("warning: ") and "use --latest email, and" in lines[0]
    assert lines[2] == "14 rows; 1 of 4 columns balanced"


def test_warnings_come_first_and_stand_apart(tmp_path, capsys):
    page = tmp_path / "report.html"
    assert call("group", CASES / "resubmitted.csv", "--size=4", "--effort=0", "--report", page) == 0
    kinds = [line.split(":")[0] for line in capsys.readouterr().err.splitlines()]
    assert kinds[0] == "warning" and set(kinds[1:]) == {"note"}
    assert page.read_text("utf-8").count('class="warning"') == 1


def test_the_command_names_flags_where_python_names_keywords(tmp_path, capsys):
    path = saved(tmp_path, "day\n01/02/2024\n03/04/2024\n")
    assert call("group", path, "--size=1") == 2
    assert capsys.readouterr().err.endswith("with --dates day-first or --dates month-first\n")
    for options in {}, {"dates": "day-first"}:
        with pytest.raises(mdgp.InputError) as error:
            mdgp.Problem.from_table(path, **options)
        assert "=" in str(error.value) and "--" not in str(error.value)


def test_long_lists_of_columns_are_cut_short():
    notes = mdgp.inspect({f"c{k}": [k, 1.5, k % 7 - 9] for k in range(500)}).notes
    assert notes[0].endswith("c11 and 488 more")
