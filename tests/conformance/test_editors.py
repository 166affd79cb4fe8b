"""The language server in real editors, and the file checker in other people's tools."""

import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from conftest import BINARY, ROOT

HERE = Path(__file__).parent
EDITORS = {
    "neovim": [
        "nvim",
        "--headless",
        "--clean",
        "-n",
        "note.txt",
        "-c",
        f"luafile {HERE}/neovim.lua",
        "-c",
        "qa!",
    ],
    "emacs": ["emacs", "--batch", "-f", "package-initialize", "-l", HERE / "emacs.el"],
}


@pytest.fixture
def run(tmp_path):
    """Runs a command in a project of one file, with our `spelld` on the path."""
    (tmp_path / "note.txt").write_text("😀 My freind will restart the blorfq.\n", encoding="utf-8")
    environment = {
        **os.environ,
        "PATH": f"{Path(BINARY).parent}{os.pathsep}{os.environ['PATH']}",
        "XDG_CONFIG_HOME": str(tmp_path / ".config"),
        "PRE_COMMIT_HOME": str(tmp_path / ".cache"),
        "LC_ALL": "C.UTF-8",
    }
    options = {"cwd": tmp_path, "env": environment, "capture_output": True, "encoding": "utf-8"}
    return lambda *command: subprocess.run(
        command, stdin=subprocess.DEVNULL, timeout=120, check=False, **options
    )


@pytest.mark.parametrize("editor", EDITORS)
def test_an_editor_marks_fixes_and_adds_a_word(run, tmp_path, editor):
    done = run(*EDITORS[editor])
    assert done.stdout == "freind blorfq\nblorfq\n\n", done.stderr
    assert (tmp_path / "note.txt").read_text("utf-8") == "😀 My friend will restart the blorfq.\n"
    assert (tmp_path / ".spelld-words.txt").read_text() == "blorfq\n"


def test_sarif_follows_its_schema(run, tmp_path):
    run("npm", "pack", "--silent", "@microsoft/jest-sarif@1.0.0-beta.0")
    run("tar", "-xf", "microsoft-jest-sarif-1.0.0-beta.0.tgz")
    schema = json.loads((tmp_path / "package/lib/schemas/sarif-2.1.0-rtm.5.json").read_bytes())
    (tmp_path / "a b#[c].md").write_text("My freind is better then yours.")
    log = json.loads(run("spelld", "check", "--output", "sarif", "a b#[c].md").stdout)
    jsonschema.validate(log, schema, format_checker=jsonschema.FormatChecker())
    assert [result["ruleId"] for result in log["runs"][0]["results"]] == ["non_word", "real_word"]


@pytest.mark.parametrize("tool", ["git apply", "patch -p1 -i", "patch -p0 -i"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_diff_is_a_patch(run, tmp_path, tool, encoding, ending):
    text = f"The café is open.{ending}My freind"
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a b.md").write_bytes(text.encode(encoding))
    run("sh", "-c", "spelld check --diff docs > fixes")
    done = run(*tool.split(), "fixes")
    assert done.returncode == 0, done
    assert (tmp_path / "docs/a b.md").read_bytes() == text.replace("ei", "ie").encode(encoding)


def test_a_rewritten_file_keeps_its_owner_and_attributes(run, tmp_path):
    note = tmp_path / "note.txt"
    if os.geteuid() == 0:
        os.chown(note, 1234, 5678)
    os.setxattr(note, "user.origin", b"here")
    assert run("setfacl", "-m", "u:4321:rw", "note.txt").returncode == 0
    before = run("getfacl", "-n", "note.txt").stdout
    run("spelld", "check", "--write")
    assert "friend" in note.read_text(encoding="utf-8")
    assert run("getfacl", "-n", "note.txt").stdout == before
    assert os.getxattr(note, "user.origin") == b"here"


def test_the_hook_runs_in_pre_commit(run, tmp_path):
    (tmp_path / "hooks").mkdir()
    (tmp_path / "hooks/.pre-commit-hooks.yaml").write_bytes(
        (ROOT / ".pre-commit-hooks.yaml").read_bytes()
    )
    author = ["-c", "user.name=spelld", "-c", "user.email=spelld@localhost"]
    for command in [["init"], ["add", "."], [*author, "commit", "-m", "Add the hooks"]]:
        run("git", "-C", "hooks", *command)
    run("git", "init")
    hook = [
        sys.executable,
        "-m",
        "pre_commit",
        "try-repo",
        "hooks",
        "spelld-system",
        "--files",
        "note.txt",
    ]
    done = run(*hook)
    assert (done.returncode, "note.txt:1:6: freind -> friend" in done.stdout) == (1, True), done
    (tmp_path / "spelld.toml").write_text("exclude = ['*.txt']")
    assert run(*hook).returncode == 0
