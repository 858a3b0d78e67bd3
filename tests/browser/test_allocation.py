"""The controls that come from declarations: rules' keywords, named groups, and rounds."""

import json

from playwright.sync_api import expect

PEOPLE = """Name,Mark,First choice,Second choice,Misses
Ada Arno,61.5,Art,Bio,
Ben Bell,45.5,Art,Bio,2
Cy Cole,72.5,Art,Chess,
Di Dunn,38.5,Art,Bio,
Eve Eng,55.5,Bio,Art,
Fay Fox,80.5,Bio,Chess,
"""


def saved_work(user, folder):
    return json.loads(user.download("Save", folder).read_text("utf-8"))


def test_projects_from_a_table_with_a_limit_for_each_tutor(user, tmp_path):
    page = user.page
    user.paste(PEOPLE)
    choices = user.add_rule("Choices of group")
    for column in "First choice", "Second choice":
        choices.get_by_label(column).check()
    choices.get_by_text("Priority · Weight").click()
    user.type("Priority", "2", choices)
    page.get_by_text("Groups that may not run").click()
    (table := tmp_path / "projects.csv").write_text("name,tutor\nArt,K\nBio,K\nChess,L\nDance,M\n")
    page.get_by_label("A table with a row for each group").set_input_files(table)
    expect(page.get_by_label("Divide")).to_have_value("table")
    page.get_by_label("Groups may stay empty").select_option("Yes")
    limit = user.add_rule("Limit several groups together")
    user.type("Across", "tutor", limit)
    user.type("At most", "4", limit)
    expect(page.locator(".outcome")).to_contain_text("up to 4 groups")
    user.search()
    groups = user.groups()
    assert (groups["Chess"], groups["Dance"]) == (["Cy Cole", "Fay Fox"], [])
    assert saved_work(user, tmp_path)["rules"] == [
        {"kind": "Prefer", "by": ["First choice", "Second choice"], "priority": 2},
        {"kind": "Capacity", "across": "tutor", "at_most": 4},
    ]


def test_rounds_that_someone_misses(user, tmp_path):
    page = user.page
    user.paste(PEOPLE)
    user.type("Rounds", "2")
    page.get_by_label("Missed rounds are in").select_option("Misses")
    page.get_by_label("Nobody gets the same group twice").check()
    user.search()
    first = user.groups()
    page.get_by_role("tab", name="Round 2").click()
    expect(page.get_by_text("Absent: Ben Bell.")).to_be_visible()
    second = user.groups()
    assert sum(map(len, second.values())) == 5
    assert not any(set(first[title]) & set(second[title]) for title in first)
    user.type("Rounds", "1")
    assert not saved_work(user, tmp_path).keys() & {"absent", "new_groups"}
