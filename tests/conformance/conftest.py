"""Checks spelld against other people's clients, data and tools. `.ci/run` installs them."""

import json
import os
import shutil
import subprocess
import sys
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
BINARY = os.environ.setdefault("BINARY", str(ROOT / "target/debug/spelld"))
HUNSPELL = os.environ.get("HUNSPELL", "/usr/share/hunspell")
GERMAN = ["de=/usr/share/dict/ngerman", f"de-DE={HUNSPELL}/de_DE.dic"]

# The corpora may not be copied into the project.
CORPORA = Path(os.environ.get("SPELLD_CORPORA", ""))
needs_corpora = pytest.mark.skipif(
    "SPELLD_CORPORA" not in os.environ, reason="the accuracy floors need SPELLD_CORPORA"
)

# Some tests put floors under the benchmarks' figures.
sys.path.append(str(ROOT / "benches"))

# The clients below would otherwise send loopback requests to a proxy.
os.environ["no_proxy"] = os.environ["NO_PROXY"] = "127.0.0.1"


class Server:
    def __init__(self, url):
        self.url = url

    def post(self, route, **body):
        request = urllib.request.Request(self.url + route, json.dumps(body).encode())
        with urllib.request.urlopen(request, timeout=60) as reply:
            return json.load(reply)

    def correct_each(self, texts, **options):
        for start in range(0, len(texts), 250):
            yield from self.post("/correct", texts=texts[start : start + 250], **options)["results"]


@contextmanager
def serve(*flags, folder=None):
    command = [BINARY, "--listen", "127.0.0.1:0", "--log-level", "warn", *flags]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process.stdout.readline().split()[-1])
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="module")
def german_server():
    with serve("--lexicon", ",".join(GERMAN)) as running:
        yield running


@pytest.fixture(scope="module")
def locked_server():
    with serve("--api-key", "sesame") as running:
        yield running


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def chromium(playwright):
    quiet = ["gpu", "quic", "background-networking", "component-update"]
    flags = [f"--disable-{feature}" for feature in quiet]
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)


@pytest.fixture(scope="session")
def firefox(playwright):
    """Debian's own build, which is driven by WebDriver BiDi."""
    path = shutil.which("firefox-esr")
    return playwright.firefox.launch(channel="moz-firefox", executable_path=path)
