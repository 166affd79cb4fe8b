"""The accuracy floors."""

import json
import subprocess
from itertools import accumulate
from pathlib import Path

import files
import pytest
import wordfreq
from conftest import BINARY, CORPORA, HUNSPELL, needs_corpora

pytestmark = needs_corpora

FLOORS = {
    "toefl": {"first": 87.7, "top5": 94.5},
    "birkbeck": {"first": 62.6, "top5": 74.2},
    "jfleg": {"first": 84.8, "fixed": 75.4},
    "holbrook": {"first": 54.2},
    "web": {"first": 64.3},
}

# The dictionary, and the floors for the first suggestion without counts and with them.
LANGUAGES = {
    "de": ("de_DE", 81, 90),
    "fr": ("fr", 83, 85),
    "es": ("es_ES", 63, 73.2),
    "ru": ("ru_RU", 76, 83),
    "pl": ("pl_PL", 80, 85),
}


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def score(corpus, *flags):
    _, *fields = run(BINARY, "score", *flags, CORPORA / f"{corpus}.jsonl").split()
    return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))


@pytest.mark.parametrize("join", ["1", "25"])
@pytest.mark.parametrize("corpus", FLOORS)
def test_accuracy(corpus, join):
    figures = score(corpus, "--join", join)
    assert all(figures[name] >= floor for name, floor in FLOORS[corpus].items()), figures


@pytest.mark.parametrize(("join", "alarms"), [("1", 2.2), ("25", 1.5)])
def test_clean_text_is_left_alone(join, alarms):
    figures = score("clean", "--join", join)
    assert figures["alarms"] <= alarms and figures["broken"] <= 0.4, figures


def test_documents():
    figures = score("documents")
    assert figures["alarms"] <= 0.6 and figures["precision"] >= 97, figures
    assert figures["first"] >= 71 and figures["fixed"] >= 55, figures


def test_prose():
    figures = score("prose")
    assert figures["alarms"] <= 0.9 and figures["precision"] >= 96, figures
    assert figures["first"] >= 54 and figures["fixed"] >= 29.5, figures


def test_documents_as_files(tmp_path):
    rows = files.write_out(CORPORA / "documents.jsonl", tmp_path)
    found, false = files.score(rows, files.ours(tmp_path, rows))
    assert found >= 62 and false <= 0.15


def test_comments_and_manuals(tmp_path):
    rows = files.write_out(CORPORA / "sources.jsonl", tmp_path)
    found, false = files.score(rows, files.ours(tmp_path, rows))
    assert found >= 66 and false <= 0.25
    right, changes = files.written(tmp_path, rows)
    assert right >= 0.97 * changes > 0


@pytest.mark.parametrize("is_counted", [False, True], ids=["alone", "with counts"])
@pytest.mark.parametrize("tag", LANGUAGES)
def test_other_languages(tag, is_counted, tmp_path):
    name, *floors = LANGUAGES[tag]
    counts = Path(wordfreq.__file__).parent / f"data/large_{tag}.msgpack.gz"
    flags = ["--frequencies", counts] if is_counted else []
    lexicon = tmp_path / f"{tag}.lexicon"
    run(BINARY, "lexicon", "build", f"{HUNSPELL}/{name}.dic", *flags, "--output", lexicon)
    assert score(tag, "--lexicon", lexicon, "--join", "250")["first"] >= floors[is_counted]


def calibration(label, corpora):
    """For each tenth of confidence, the share of suggestions that were right, and their number."""
    paths = [CORPORA / f"{corpus}.jsonl" for corpus in corpora]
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
    for line in (CORPORA / "paragraphs.jsonl").read_text(encoding="utf-8").splitlines():
        sentences = json.loads(line)["sentences"]
        marked = {end - 1 for end in accumulate(len(sentence) + 1 for sentence in sentences[:-1])}
        reply = server.post("/sentences", text=" ".join(sentences))
        found = {sentence["end"] for sentence in reply["sentences"][:-1]}
        agreed, total = agreed + len(marked & found), total + len(marked) + len(found)
    print(f"F1 {200 * agreed / total:.1f}")
    assert 200 * agreed / total >= 98.3
