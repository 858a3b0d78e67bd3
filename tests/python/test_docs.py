import readme


def test_the_readme_runs():
    assert readme.run() == ["teams.html", "teams.xlsx"]


def test_the_recipes_run(monkeypatch):
    monkeypatch.chdir(readme.ROOT)
    exec(readme.python_examples("docs/recipes.md"), {})
