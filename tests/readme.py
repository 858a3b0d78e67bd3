"""Runs the README's examples on the installed package, with nothing but the standard library."""

import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def python_examples(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert examples, f"{page} has no examples"
    return "\n".join(examples)


def run():
    """Returns the names of the files that the examples wrote."""
    commands = re.findall(
        r"\bmdgp ((?:group|solve) [^`\n]+)", (ROOT / "README.md").read_text("utf-8")
    )
    assert commands, "README.md has no commands"
    program = shutil.which("mdgp", path=sysconfig.get_path("scripts"))
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples", Path(folder, "examples"))
        for command in commands:
            subprocess.run([program, *shlex.split(command)], cwd=folder, check=True)
        subprocess.run([sys.executable, "-c", python_examples("README.md")], cwd=folder, check=True)
        return sorted(path.name for path in Path(folder).iterdir() if path.is_file())


if __name__ == "__main__":
    print("The README's examples wrote", *run())
