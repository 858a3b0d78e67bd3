import re
import shlex

import pytest

from reference import ROOT, run_mdgp


@pytest.mark.parametrize("page", ["README.md", "docs/recipes.md"])
def test_the_python_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})


def test_the_first_command_of_the_readme_makes_teams(tmp_path):
    command = re.search(r"&& mdgp (.*)", (ROOT / "README.md").read_text("utf-8"))[1]
    words = [ROOT / word if word.startswith("examples") else word for word in shlex.split(command)]
    assert run_mdgp(*words, cwd=tmp_path).returncode == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["teams.html", "teams.xlsx"]
