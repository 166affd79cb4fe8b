"""Runs each `console` example of the manual, and compares what it prints.

A page's examples run in order in one empty folder. White space does not count, and `...` stands
for anything. A command that ends in `&` starts the server that the later ones ask.
"""

import os
import re
import shlex
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
from conftest import BINARY, ROOT, serve

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def is_whole(command):
    try:
        shlex.split(command)
    except ValueError:
        return False
    return True


def examples(page):
    """Each command, with what it should print. A command goes on while a quote is open."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, *lines = example.splitlines()
            while not is_whole(command):
                command += "\n" + lines.pop(0)
            yield command, "\n".join(lines)


def printed_by(command, folder):
    path = f"{Path(BINARY).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "XDG_CONFIG_HOME": str(folder / ".config")}
    return subprocess.run(
        ["bash", "-c", f"{{ {command}\n}} 2>&1"],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    ).stdout


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=str)
def test_examples(server, tmp_path, page):
    with ExitStack() as servers:
        for command, expected in examples(page):
            if command.endswith("&"):
                _, *flags, _ = shlex.split(command)
                server = servers.enter_context(serve(*flags, folder=tmp_path))
                continue
            command = command.replace("curl ", "curl --silent ")
            command = command.replace("localhost:8080", server.url)
            printed = printed_by(command, tmp_path)
            pattern = ".*".join(map(re.escape, "".join(expected.split()).split("...")))
            assert re.fullmatch(pattern, "".join(printed.split())), f"{command}\n{printed}"


@pytest.mark.parametrize("page", [*PAGES, ROOT / "lexicon/README.md"], ids=str)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", it).replace(" ", "-") for it in headings]
