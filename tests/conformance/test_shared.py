"""The contract's cases and the accuracy floors. The corpora may not be copied into the project."""

import json
import subprocess
import sys
from itertools import accumulate

import pytest
from conftest import BINARY, ROOT

SHARED = ROOT.parent / "shared"

FLOORS = {
    "toefl": {"first": 88.5, "top5": 95},
    "birkbeck": {"first": 63, "top5": 75.5},
    "jfleg": {"first": 85, "fixed": 79},
    "holbrook": {"first": 54.5},
    "web": {"first": 64},
}


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def score(server, corpus):
    tool, path = SHARED / "tools/score.py", SHARED / f"eval/{corpus}.jsonl"
    _, *fields = run(sys.executable, tool, "--url", server.url, path).split()
    return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))


@pytest.mark.parametrize("cases", ["correct", "context", "distance", "text", "markup"])
def test_cases(server, cases):
    tool, path = SHARED / "tools/cases.py", SHARED / f"cases/{cases}.jsonl"
    assert run(sys.executable, tool, "--url", server.url, path).endswith(" 0 failed\n")


@pytest.mark.parametrize("corpus", FLOORS)
def test_accuracy(server, corpus):
    figures = score(server, corpus)
    assert all(figures[name] >= floor for name, floor in FLOORS[corpus].items()), figures


def test_clean_text_is_left_alone(server):
    figures = score(server, "clean")
    assert figures["alarms"] <= 3.5 and figures["broken"] <= 1, figures


def test_confidence_means_what_it_says():
    corpora = [SHARED / f"eval/{corpus}.jsonl" for corpus in [*FLOORS, "clean"]]
    rows = [line.split() for line in run(BINARY, "score", "--calibration", *corpora).splitlines()]
    right = {float(row[1]): float(row[3]) for row in rows if row[0] == "confidence"}
    assert all(abs(right[claim] - claim) <= 0.1 for claim in (0.5, 0.7, 0.9)), right


def test_sentence_boundaries(server):
    """The end of a paragraph is no test of anything, so only inner boundaries count."""
    agreed = total = 0
    for line in (SHARED / "eval/paragraphs.jsonl").read_text(encoding="utf-8").splitlines():
        sentences = json.loads(line)["sentences"]
        marked = {end - 1 for end in accumulate(len(sentence) + 1 for sentence in sentences[:-1])}
        reply = server.post("/sentences", text=" ".join(sentences))
        found = {sentence["end"] for sentence in reply["sentences"][:-1]}
        agreed, total = agreed + len(marked & found), total + len(marked) + len(found)
    print(f"F1 {200 * agreed / total:.1f}")
    assert 200 * agreed / total >= 98.3
