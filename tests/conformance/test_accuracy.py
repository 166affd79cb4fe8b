"""The accuracy floors."""

import json
import random
import re
import subprocess
from collections import Counter
from functools import cache
from itertools import accumulate, permutations
from pathlib import Path
from statistics import fmean

import files
import pytest
import wordfreq
from conftest import BINARY, CORPORA, HUNSPELL, needs_corpora, serve

pytestmark = needs_corpora

FLOORS = {
    "toefl": {"first": 87.8, "top5": 94.5},
    "birkbeck": {"first": 62.6, "top5": 74.3},
    "jfleg": {"first": 86, "fixed": 80.5},
    "holbrook": {"first": 55.5},
    "web": {"first": 64.7, "fixed": 49},
}

# The dictionary, and the floors for the first suggestion without counts and with them.
LANGUAGES = {
    "de": ("de_DE", 84.3, 92),
    "fr": ("fr", 86.8, 88.2),
    "es": ("es_ES", 62.8, 74.5),
    "ru": ("ru_RU", 82, 91.5),
    "pl": ("pl_PL", 85, 92.8),
}

DICTIONARIES = {tag: name for tag, (name, *_) in LANGUAGES.items()}
DICTIONARIES |= {"cs": "cs_CZ", "it": "it_IT", "pt": "pt_BR"}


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


@pytest.mark.parametrize(("join", "alarms"), [("1", 1.5), ("25", 1.05)])
def test_clean_text_is_left_alone(join, alarms):
    figures = score("clean", "--join", join)
    assert figures["alarms"] <= alarms and figures["broken"] <= 0.25, figures


def test_documents():
    figures = score("documents")
    assert figures["alarms"] <= 0.26 and figures["precision"] >= 99, figures
    assert figures["first"] >= 75 and figures["fixed"] >= 59, figures


def test_prose():
    figures = score("prose")
    assert figures["alarms"] <= 0.46 and figures["precision"] >= 96, figures
    assert figures["first"] >= 60.3 and figures["fixed"] >= 35.5, figures


def test_typing():
    figures = score("typing-aalto-texts")
    assert figures["alarms"] <= 3.3 and figures["precision"] >= 94, figures
    assert figures["first"] >= 70.3 and figures["fixed"] >= 59, figures


def test_documents_as_files(tmp_path):
    rows = files.write_out(CORPORA / "documents.jsonl", tmp_path)
    found, false = files.score(rows, files.ours(tmp_path, rows))
    assert found >= 70.5 and false <= 0.08


def test_comments_and_manuals(tmp_path):
    rows = files.write_out(CORPORA / "sources.jsonl", tmp_path)
    found, false = files.score(rows, files.ours(tmp_path, rows))
    assert found >= 71.3 and false <= 0.25
    right, changes = files.written(tmp_path, rows)
    assert right >= 0.97 * changes > 0


def compiled(tag, is_counted, folder):
    counts = Path(wordfreq.__file__).parent / f"data/large_{tag}.msgpack.gz"
    flags = ["--frequencies", counts] if is_counted else []
    dictionary, lexicon = f"{HUNSPELL}/{DICTIONARIES[tag]}.dic", folder / f"{tag}.lexicon"
    run(BINARY, "lexicon", "build", dictionary, *flags, "--output", lexicon)
    return lexicon


@pytest.fixture(scope="module")
def counted(tmp_path_factory):
    """Gives a language's lexicon with counts, which is compiled once."""
    folder = tmp_path_factory.mktemp("counted")
    return cache(lambda tag: compiled(tag, True, folder))


@pytest.mark.parametrize("tag", LANGUAGES)
def test_lone_words_in_other_languages(tag, counted, tmp_path):
    _, *floors = LANGUAGES[tag]
    for lexicon, floor in zip([compiled(tag, False, tmp_path), counted(tag)], floors, strict=True):
        assert score(tag, "--lexicon", lexicon, "--join", "250")["first"] >= floor


@pytest.mark.parametrize(
    ("tag", "first", "alarms", "precision"),
    [("es", 24, 0.85, 91.5), ("ru", 84.5, 5.7, 94.3), ("pl", 50.3, 5.8, 83.7)],
)
def test_running_text_in_other_languages(tag, first, alarms, precision, counted):
    figures = score(f"{tag}-texts", "--lexicon", counted(tag))
    assert figures["first"] >= first and figures["alarms"] <= alarms, figures
    assert figures["precision"] >= precision, figures


@pytest.mark.parametrize(
    ("corpus", "flagged", "fixed", "alarms", "precision"),
    [
        ("cs-geccc", 84, 59, 3.4, 90.5),
        ("de-litkey", 78.5, 41.5, 5.8, 87),
        ("de-merlin", 80, 48, 16.5, 68),
        ("fr-docs", 61, 9, 0.5, 75),
        ("it-merlin", 83.5, 63.5, 12.2, 70.5),
        ("pt-ugcnormal", 65, 48, 3, 91),
    ],
)
def test_writers_of_other_languages(corpus, flagged, fixed, alarms, precision, counted):
    figures = score(f"{corpus}-texts", "--lexicon", counted(corpus[:2]))
    assert figures["flagged"] >= flagged and figures["fixed"] >= fixed, figures
    assert figures["alarms"] <= alarms and figures["precision"] >= precision, figures


def openings(corpus):
    """The first whole sentences of 30 texts, which have 15 to 60 words."""
    texts = (" ".join(row["text"].split()[:60]) for row in rows_of(corpus))
    whole = (text[: text.rfind(". ") + 1] for text in texts)
    return [text for text in whole if len(text.split()) >= 15][:30]


def test_mixed_texts(counted):
    """Two passages in one paragraph should get the changes that each gets alone."""
    corpora = {"en": "typing-aalto", "de": "de-merlin", "es": "es", "it": "it-merlin"}
    passages = {tag: openings(f"{corpus}-texts") for tag, corpus in corpora.items()}
    flags = [f"--lexicon={tag}={counted(tag)}" for tag in corpora if tag != "en"]
    counts = Counter()
    with serve(*flags) as server:

        def found(text, language, shift=0):
            findings = server.post("/correct", text=text, language=language)["misspellings"]
            return {
                (it["start"] + shift, it["suggestions"][0]["text"]): it["applied"]
                for it in findings
                if it["suggestions"]
            }

        for first, second in permutations(corpora, 2):
            for head, tail in zip(passages[first], passages[second], strict=False):
                of_head = found(head, first)
                alone = of_head | found(tail, second, len(head) + 1)
                for language, expected in [("auto", alone), (first, of_head)]:
                    kind = "auto" if language == "auto" else "named"
                    together = found(f"{head} {tail}", language)
                    counts[kind, "words"] += len(f"{head} {tail}".split())
                    counts[kind, "new"] += sum(together[it] for it in together.keys() - alone)
                    counts[kind, "sure"] += sum(expected.values())
                    counts[kind, "kept"] += sum(expected[it] for it in expected.keys() & together)
    for kind in ("auto", "named"):
        new = 1000 * counts[kind, "new"] / counts[kind, "words"]
        kept = 100 * counts[kind, "kept"] / counts[kind, "sure"]
        print(f"{kind}: {new:.2f} other changes in 1,000 words, {kept:.1f}% kept")
        assert new <= 0.5 and kept >= 97, counts


@pytest.mark.parametrize(
    ("corpus", "alone", "with_profile"),
    [("ocr-overproof-texts", 49, 55), ("ocr-mibio-texts", 43.5, 64.3)],
)
def test_scans(corpus, alone, with_profile, tmp_path):
    raw, profile = tmp_path / "raw.txt", tmp_path / "own.profile"
    raw.write_text("\n\n".join(row["text"] for row in rows_of(corpus)), "utf-8")
    run(BINARY, "learn", "--mode", "ocr", raw, "-o", profile)
    for flags, floor in [([], alone), (["--profile", profile], with_profile)]:
        figures = score(corpus, "--mode", "ocr", *flags)
        assert figures["fixed"] >= floor and figures["precision"] >= 92, figures


def test_clean_text_is_left_alone_as_a_scan():
    assert score("clean", "--mode", "ocr")["broken"] <= 0.15


def test_a_profile_gives_spanish_its_context(counted, tmp_path):
    lexicon, profile = counted("es"), tmp_path / "es.profile"
    run(BINARY, "learn", "--lexicon", f"es={lexicon}", CORPORA / "es-learn.txt", "-o", profile)
    figures = score("es-texts", "--lexicon", lexicon, "--profile", profile)
    assert figures["first"] >= 38.3 and figures["alarms"] <= 2.4, figures
    assert figures["precision"] >= 89.3, figures


def rows_of(corpus):
    return map(json.loads, (CORPORA / f"{corpus}.jsonl").read_text("utf-8").splitlines())


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("profiles")
    run(BINARY, "learn", CORPORA / "catalogue.txt", "-o", folder / "shop.profile")
    with serve("--profiles", folder) as running:
        yield running


@pytest.mark.parametrize(
    ("options", "fixed", "changed"),
    [
        ({"profile": "shop"}, 70.5, 2.4),
        ({"profile": "shop", "min_confidence": 0.7}, 64.5, 1.4),
        ({}, 53, 1.8),
    ],
)
def test_queries(shop, options, fixed, changed):
    rows = list(rows_of("queries"))
    results = shop.correct_each([row["text"] for row in rows], mode="query", **options)
    of_wrong, of_right = [], []
    for row, result in zip(rows, results, strict=True):
        outcomes = of_right if row["text"] == row["meant"] else of_wrong
        outcomes.append(result["corrected"].lower() == row["meant"])
    assert 100 * fmean(of_wrong) >= fixed
    assert 100 * (1 - fmean(of_right)) <= changed


def test_a_swap_in_a_name_that_the_catalogue_has_once(shop):
    titles = (CORPORA / "catalogue.txt").read_text("utf-8")
    uses = Counter(re.findall("[a-z]+", titles.lower()))
    rare = sorted({it for it in re.findall(r"\b[A-Z][a-z]{5,}\b", titles) if uses[it.lower()] == 1})
    hunspell = ["hunspell", "-d", f"{HUNSPELL}/en_US", "-l"]
    names = subprocess.check_output(hunspell, input="\n".join(rare), text=True).lower().split()
    draw = random.Random(1)
    meant = {}
    for name in names:
        at = draw.randrange(1, len(name) - 2)
        typed = name[:at] + name[at + 1] + name[at] + name[at + 2 :]
        if typed not in uses:
            meant[typed] = name
    results = shop.correct_each(list(meant), mode="query", profile="shop")
    fixed = fmean(it["corrected"] == name for it, name in zip(results, meant.values(), strict=True))
    print(f"{100 * fixed:.1f} of {len(meant)}")
    assert len(meant) > 1000 and fixed >= 0.85


PLAIN = {"lowercase": True, "strip_accents": True, "strip_punctuation": True}


def similarities(server, row, **options):
    """That of each query's first match if it is right, and that of each stranger's."""

    def firsts(queries, candidates):
        lists = {"queries": queries, "candidates": candidates}
        results = server.post("/nearest", normalize=PLAIN, **lists, **options)["results"]
        return [next(iter(it["matches"]), {"index": None, "similarity": -1}) for it in results]

    found = zip(firsts(row["queries"], row["candidates"]), row["right"], strict=True)
    of_right = [first["similarity"] if first["index"] in right else -1 for first, right in found]
    of_strangers = []
    for tenth in range(10):
        true = {index for right in row["right"][tenth::10] for index in right}
        others = [it for index, it in enumerate(row["candidates"]) if index not in true]
        of_strangers += [it["similarity"] for it in firsts(row["queries"][tenth::10], others)]
    return of_right, of_strangers


@pytest.mark.parametrize(
    ("name", "options", "threshold", "kept", "let_in"),
    [
        ("products", {"metric": "trigram"}, 0.6, 58, 20),
        ("companies", {"metric": "trigram"}, 0.6, 63, 2),
        ("companies", {"metric": "jaro_winkler", "sort_words": True}, 0.9, 43, 1),
    ],
)
def test_thresholds_of_the_manual(server, name, options, threshold, kept, let_in):
    [row] = [row for row in rows_of("matching") if row["name"] == name]
    both = similarities(server, row, **options)
    shares = {
        least: [100 * fmean(it >= least for it in found) for found in both]
        for least in (0.3, 0.5, 0.6, 0.7, 0.8, 0.9)
    }
    print(shares)
    assert shares[threshold][0] >= kept and shares[threshold][1] <= let_in


def test_matching(server):
    floors = {"products": 88.6, "companies": 96.8}
    for row in rows_of("matching"):
        lists = {"queries": row["queries"], "candidates": row["candidates"]}
        results = server.post("/nearest", metric="trigram", normalize=PLAIN, **lists)["results"]
        are_right = [
            any(match["index"] in right for match in result["matches"])
            for result, right in zip(results, row["right"], strict=True)
        ]
        assert 100 * fmean(are_right) >= floors.pop(row["name"])
    assert not floors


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
    # The trees have seen these very errors, so here they are right more often than they claim.
    assert count >= 30 and -0.17 <= excess / count <= 0.1, tenths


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
