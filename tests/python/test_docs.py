import csv
import re
import shlex

import readme
from mdgp._cli.main import main


def test_the_readme_runs():
    assert readme.run() == ["teams.html", "teams.xlsx"]


def test_the_recipes_run(monkeypatch):
    monkeypatch.chdir(readme.ROOT)
    exec(readme.python_examples("docs/recipes.md"), {})


def test_the_proof_example_runs():
    exec(readme.python_examples("docs/proofs.md"), {})


def test_the_spreadsheet_recipe_does_what_it_says(tmp_path, monkeypatch):
    page = (readme.ROOT / "docs/recipes.md").read_text("utf-8")
    table, command = re.findall(r"```(?:csv|sh)\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "club.csv").write_text(table)
    assert main(shlex.split(command)[1:]) == 0
    group = {
        row[0]: row[-1] for row in csv.reader((tmp_path / "teams.csv").read_text().splitlines())
    }
    assert group["Ana"] == group["Bo"] == group["Cy"] != group["Di"] == group["Ed"]


def test_the_guides_examples_run(monkeypatch):
    monkeypatch.chdir(readme.ROOT)
    exec(readme.python_examples("docs/guide.md"), {})
