"""What a web developer builds on spelld: a generated client, and the manual's editor."""

import json
import re
import shutil
import subprocess
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from conftest import ROOT, serve
from playwright.sync_api import expect

PACKAGES = """@codemirror/lint@6 @types/node@20 codemirror@6 esbuild@0.28 openapi-fetch@0.17
openapi-typescript@7 typescript@5"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    (folder / "package.json").write_text('{"type": "module"}')
    subprocess.run(["npm", "install", "--silent", *PACKAGES.split()], cwd=folder, check=True)
    return folder


def run(project, program, *arguments):
    subprocess.run([project / "node_modules/.bin" / program, *arguments], cwd=project, check=True)


def test_a_generated_client_needs_no_casts(project, server):
    run(project, "openapi-typescript", ROOT / "openapi.yaml", "--output", "spelld.ts")
    shutil.copy(Path(__file__).with_name("client.ts"), project)
    run(project, "tsc", "--strict", "--module", "nodenext", "--target", "es2022", "client.ts")
    printed = subprocess.check_output(["node", "client.js", server.url], cwd=project)
    answers = ["My friend left.", "unknown_word", "We receive it.", 1, 1, 1, 422]
    assert json.loads(printed) == answers


@pytest.fixture
def site(project):
    """The origin of a web server for the project's files."""
    handler = partial(SimpleHTTPRequestHandler, directory=project)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as files:
        Thread(target=files.serve_forever).start()
        yield f"http://127.0.0.1:{files.server_port}"
        files.shutdown()


def test_the_manuals_editor_marks_and_fixes(project, site, chromium):
    manual = (ROOT / "docs/codemirror.md").read_text("utf-8")
    [script], [html] = (re.findall(f"```{it}\n(.*?)```", manual, re.S) for it in ["js", "html"])
    with serve("--allow-origin", site) as server:
        (project / "editor.js").write_text(script.replace("http://localhost:8080", server.url))
        (project / "index.html").write_text(html)
        run(project, "esbuild", "editor.js", "--bundle", "--outfile=bundle.js")
        page = chromium.new_page()
        page.goto(site)
        page.click(".cm-content")
        page.keyboard.type("😀 My freind said hel")
        marks = page.locator(".cm-lintRange")
        expect(marks).to_have_text(["freind"])
        marks.hover()
        expect(page.locator(".cm-diagnosticText")).to_contain_text("may be misspelled")
        page.locator(".cm-diagnosticAction").first.click()
        expect(page.locator(".cm-content")).to_have_text("😀 My friend said hel")
        page.close()
