"""CSV and TSV out, and our own output read back."""

import datetime as dt

import openpyxl
import pytest

import mdgp
from reference import CASES, balanced, call, columns_of, saved

TABLES = sorted(path.name for path in CASES.iterdir() if path.suffix not in ("", ".md"))


def written(path, name, *flags):
    out = path.with_name(name)
    assert call("group", path, "--groups=P,Q", "--effort=0", "--out", out, *flags) == 0
    return out


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@pytest.mark.parametrize("name", TABLES)
def test_we_read_our_own_output_back(name, suffix, tmp_path):
    path = saved(tmp_path, (CASES / name).read_bytes(), name)
    before, after = mdgp.inspect(path), mdgp.inspect(written(path, f"out{suffix}"))
    assert (after.rows, after.skipped) == (before.rows, before.skipped)
    assert balanced(after) == balanced(before) | {"group": "category"}
    for old, new in zip(before.columns, after.columns, strict=False):
        facts = "name", "kind", "missing", "least", "greatest", "levels"
        assert [new.get(each) for each in facts] == [old.get(each) for each in facts]
    assert after.columns[-1]["missing"] == 0


def test_the_rows_around_the_table_are_kept(tmp_path):
    text = "[Header]\nRun,7\n\n[Data]\nSample_ID,x\na,1\nb,2\n\n[Cloud_Data]\np,q,r,s\n"
    lines = written(saved(tmp_path, text), "out.csv").read_text().replace("Q", "P").splitlines()
    assert lines == [
        "[Header]",
        "Run,7,",
        "",
        "[Data]",
        "Sample_ID,x,group",
        "a,1,P",
        "b,2,P",
        "",
        "[Cloud_Data]",
        "p,q,r,s",
    ]


@pytest.mark.parametrize(
    ("text", "name", "head"),
    [
        ("sep=;\na;b\nx;1,5\ny;2\n", "out.tsv", "a\tb\tgroup\nx\t1,5\t"),
        ("sep=;\na;b\nx;1,5\ny;2\n", "out.csv", "sep=;\na;b;group\nx;1,5;"),
        ("a\tb\nx, z\t1\ny\t2\n", "out.csv", 'a,b,group\n"x, z",1,'),
        ('a\tb\n"Bud" Smith\t1\ny\t2\n', "out.tsv", 'a\tb\tgroup\n"Bud" Smith\t1\t'),
        ('a\tb\n"Bud" Smith\t1\ny\t2\n', "out.csv", 'a,b,group\n"""Bud"" Smith",1,'),
        ('a,b\n"x\ry",-1\n @z,-2\n', "out.csv", 'a,b,group\n"x\ry",-1,'),
    ],
)
def test_the_name_implies_the_separator(text, name, head, tmp_path):
    assert written(saved(tmp_path, text), name).read_bytes().decode().startswith(head)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_times_durations_and_errors_survive(name, tmp_path):
    sheet = (book := openpyxl.Workbook()).active
    sheet.append(["at", "awake", "ratio"])
    sheet.append([dt.time(9, 30), dt.timedelta(hours=26), "#DIV/0!"])
    sheet.append([dt.time(17), dt.timedelta(minutes=5), 2])
    book.save(path := tmp_path / "table.xlsx")
    found = columns_of(out := written(path, name))
    assert (found["at"]["least"], found["awake"]["greatest"]) == (34_200, 93_600)
    if name == "out.csv":
        assert "09:30:00,26:00:00,#DIV/0!," in out.read_text("utf-8-sig")
    else:
        assert openpyxl.load_workbook(out).active["C2"].value == "#DIV/0!"


def test_skipped_rows_stay_with_no_group(tmp_path):
    path = saved(tmp_path, (CASES / "resubmitted.csv").read_bytes())
    lines = written(path, "out.csv", "--latest=email", "--skip=2-3").read_text().splitlines()
    assert [k + 1 for k, line in enumerate(lines) if line.endswith(",")] == [2, 3, 4, 9]
