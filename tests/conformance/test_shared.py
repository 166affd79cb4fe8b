"""The shared cases and the accuracy floors. Their corpora may not be copied into the project."""

import json
import subprocess
import sys
from collections import Counter
from itertools import accumulate
from pathlib import Path

import files
import pytest
import wordfreq
from conftest import BINARY, HUNSPELL, ROOT, serve

SHARED = ROOT.parent / "shared"

pytestmark = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the cases and accuracy floors need ../shared"
)

FLOORS = {
    "toefl": {"first": 88, "top5": 94.5},
    "birkbeck": {"first": 62.8, "top5": 74.7},
    "jfleg": {"first": 84.8, "fixed": 77},
    "holbrook": {"first": 54.2},
    "web": {"first": 64.5},
}

# The dictionary, and the floors for the first suggestion without counts and with them.
LANGUAGES = {
    "de": ("de_DE", 81, 90),
    "fr": ("fr", 83, 85),
    "es": ("es_ES", 63.5, 73.5),
    "ru": ("ru_RU", 76, 83),
    "pl": ("pl_PL", 80, 85),
}

# How many cases of each kind the embedded model gets wrong. docs/accuracy.md says why.
KNOWN_FAILURES = {
    "everyday": {"doubled-word-false-alarm": 3, "query-name-replaced": 1, "valid-word-missed": 1},
    "trust": {"derived-word-replaced": 1},
    "languages": {"dialect-en-au": 1},
}


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def score(server, corpus, *flags, tool="score.py"):
    tool, path = SHARED / "tools" / tool, SHARED / f"eval/{corpus}.jsonl"
    _, *fields = run(sys.executable, tool, "--url", server.url, *flags, path).split()
    return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))


def assert_cases_pass(server, path):
    """A known failure must still fail, so that the list stays true."""
    command = [sys.executable, SHARED / "tools/cases.py", "--url", server.url, path]
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    cases = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    shown = {f"FAIL {json.dumps(case, ensure_ascii=False)[:400]}": case for case in cases}
    failed = [shown[line].get("kind") for line in output.splitlines() if line in shown]
    assert output.endswith(f" {len(failed)} failed\n"), output
    assert Counter(failed) == KNOWN_FAILURES.get(path.stem, {}), output


@pytest.mark.parametrize(
    "cases", "correct context distance text markup trust reading everyday formats services".split()
)
def test_cases(server, cases):
    assert_cases_pass(server, SHARED / f"cases/{cases}.jsonl")


def test_cases_of_files():
    run(sys.executable, SHARED / "tools/files.py", "--binary", BINARY, SHARED / "cases/files.jsonl")


def test_cases_in_other_languages():
    path = SHARED / "cases/languages.jsonl"
    bodies = [json.loads(line)["body"] for line in path.read_text(encoding="utf-8").splitlines()]
    with serve("--dictionaries", HUNSPELL) as server:
        # Loading the largest takes longer than a case may.
        for language in {body["language"] for body in bodies if "language" in body}:
            server.post("/correct", text="a", language=language)
        assert_cases_pass(server, path)


@pytest.mark.parametrize("join", ["1", "25"])
@pytest.mark.parametrize("corpus", FLOORS)
def test_accuracy(server, corpus, join):
    figures = score(server, corpus, "--join", join)
    assert all(figures[name] >= floor for name, floor in FLOORS[corpus].items()), figures


@pytest.mark.parametrize(("join", "alarms"), [("1", 2.2), ("25", 1.5)])
def test_clean_text_is_left_alone(server, join, alarms):
    figures = score(server, "clean", "--join", join)
    assert figures["alarms"] <= alarms and figures["broken"] <= 0.4, figures


def test_documents(server):
    figures = score(server, "documents", tool="documents.py")
    assert figures["noise"] <= 0.6 and figures["precision"] >= 97, figures
    assert figures["found"] >= 71 and figures["fixed"] >= 57, figures


def test_prose(server):
    figures = score(server, "prose", tool="documents.py")
    assert figures["noise"] <= 0.9 and figures["precision"] >= 96, figures
    assert figures["found"] >= 54 and figures["fixed"] >= 33, figures


def test_documents_as_files(tmp_path):
    rows = files.write_out(SHARED / "eval/documents.jsonl", tmp_path)
    found, false = files.score(rows, files.ours(tmp_path, [row["text"] for row in rows]))
    assert found >= 62 and false <= 0.15


def test_comments_and_manuals():
    command = [SHARED / "tools/sources.py", "--binary", BINARY, SHARED / "eval/sources.jsonl"]
    fields = run(sys.executable, *command).splitlines()[-1].split()
    found, noise, precision = (
        float(fields[fields.index(name) + 1]) for name in ["found", "noise", "precision"]
    )
    assert found >= 66 and noise <= 0.25 and precision >= 97, fields


@pytest.mark.parametrize("is_counted", [False, True], ids=["alone", "with counts"])
@pytest.mark.parametrize("tag", LANGUAGES)
def test_other_languages(tag, is_counted):
    name, *floors = LANGUAGES[tag]
    counts = Path(wordfreq.__file__).parent / f"data/large_{tag}.msgpack.gz"
    flags = ["--frequencies", f"{tag}={counts}"] * is_counted
    with serve("--lexicon", f"{tag}={HUNSPELL}/{name}.dic", *flags) as server:
        assert score(server, tag, "--language", tag, "--join", "250")["first"] >= floors[is_counted]


def calibration(label, corpora):
    """For each tenth of confidence, the share of suggestions that were right, and their number."""
    paths = [SHARED / f"eval/{corpus}.jsonl" for corpus in corpora]
    rows = [line.split() for line in run(BINARY, "score", "--calibration", *paths).splitlines()]
    return {float(row[1]): (float(row[3]), int(row[5])) for row in rows if row[0] == label}


def test_confidence_means_what_it_says():
    tenths = calibration("confidence", [*FLOORS, "clean", "documents", "prose"])
    assert all(abs(tenths[claim][0] - claim) <= 0.1 for claim in (0.5, 0.6, 0.7, 0.8, 0.9)), tenths


@pytest.mark.parametrize("claims", [(0.1, 0.2), (0.3, 0.4, 0.5), (0.6, 0.7, 0.8, 0.9)])
def test_confidence_in_valid_words_holds_where_errors_are_few(claims):
    """There are few such findings, so several tenths are taken together."""
    tenths = calibration("valid-words", ["documents", "prose"])
    count = sum(tenths[claim][1] for claim in claims)
    excess = sum((claim - tenths[claim][0]) * tenths[claim][1] for claim in claims)
    assert count >= 30 and abs(excess / count) <= 0.1, tenths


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
