"""Real LanguageTool clients, unmodified."""

import subprocess
import sys
from pathlib import Path

import language_tool_python
from pylanguagetool import api

TYPED, MEANT = "My freind is here.", "My friend is here."


def test_language_tool_python(server):
    with language_tool_python.LanguageTool("en-US", remote_server=server.url) as tool:
        assert tool.correct(f"😀 {TYPED}") == f"😀 {MEANT}"
        tool.disable_spellchecking()
        assert tool.check(TYPED) == []


def test_pylanguagetool(server):
    [match] = api.check(TYPED, f"{server.url}/v2/", "auto")["matches"]
    start, end = match["offset"], match["offset"] + match["length"]
    assert TYPED[:start] + match["replacements"][0]["value"] + TYPED[end:] == MEANT


def test_pylanguagetool_command(server):
    command = [
        Path(sys.executable).with_name("pylanguagetool"),
        "--api-url",
        f"{server.url}/v2/",
        "--no-color",
        "--rules",
    ]
    done = subprocess.run(
        command, input=TYPED, capture_output=True, text=True, timeout=60, check=False
    )
    assert MEANT in done.stdout and not done.stderr, done
