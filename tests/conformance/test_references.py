"""Agreement with other implementations and with real dictionaries."""

import random
import subprocess
import sys
from pathlib import Path

import jiwer
import pytest
import verdicts
from conftest import HUNSPELL


@pytest.mark.parametrize(
    ("unit", "process"), [("word", jiwer.process_words), ("char", jiwer.process_characters)]
)
def test_error_rates_agree_with_jiwer(server, unit, process):
    draw = random.Random(1)
    words = ["a", "the", "cat", "sat", "on", "mat", "and", "dog", "ran", "über"]

    def pair():
        reference = draw.choices(words, k=draw.randint(1, 20))
        heard = [
            draw.choice([[word], [word], draw.choices(words, k=draw.randint(0, 2))])
            for word in reference
        ]
        return [" ".join(reference), " ".join(word for part in heard for word in part)]

    def counts(theirs):
        return [theirs.hits, theirs.substitutions, theirs.deletions, theirs.insertions]

    pairs = [pair() for _ in range(1000)]
    pooled = server.post("/wer", pairs=pairs, unit=unit)
    for (reference, hypothesis), ours in zip(pairs, pooled["results"], strict=True):
        fields = ["hits", "substitutions", "deletions", "insertions"]
        assert [ours[field] for field in fields] == counts(process(reference, hypothesis))
    theirs = process(*map(list, zip(*pairs, strict=True)))
    assert pooled["wer"] == pytest.approx(theirs.wer if unit == "word" else theirs.cer)


@pytest.mark.parametrize(("algorithm", "folder"), [("porter", "porter"), ("snowball", "english")])
def test_stems_match_the_snowball_vectors(server, algorithm, folder):
    vectors = Path("/usr/share/snowball/data", folder)
    words, stems = ((vectors / name).read_text().splitlines() for name in ["voc.txt", "output.txt"])
    ours = server.post("/stem", words=words, algorithm=algorithm)["stems"]
    assert len(words) > 29_000
    assert [(got, stem) for got, stem in zip(ours, stems, strict=True) if got["stem"] != stem] == []


@pytest.mark.parametrize("language", ["de", "de-DE"], ids=["word list", "hunspell"])
def test_german(german_server, language):
    def offered(word):
        [found] = german_server.post("/correct", text=word, language=language, max_suggestions=20)[
            "misspellings"
        ]
        return [suggestion["text"] for suggestion in found["suggestions"]]

    assert offered("Nanen").index("Namen") < offered("Nanen").index("Nasen")
    assert "Straße" in offered("Strase")[:5]


def test_hunspell_compounds(german_server):
    reply = german_server.post("/correct", text="Der Haustürschlüssel", language="de-DE")
    assert reply["misspellings"] == []


@pytest.mark.parametrize("name", ["de_DE", "fr", "nl", "da_DK", "tr_TR", "ru_RU"])
def test_verdicts_agree_with_hunspell(name):
    misses, tried = verdicts.disagreements(Path(HUNSPELL, name + ".dic"))
    assert tried > 2000 and len(misses) <= tried * 0.005, misses


def test_replies_fit_the_openapi_document(server, tmp_path):
    checks = "not_a_server_error,status_code_conformance"
    checks += ",content_type_conformance,response_schema_conformance"
    command = [Path(sys.executable).with_name("schemathesis"), "run", f"{server.url}/openapi.yaml"]
    command += [
        "--checks",
        checks,
        "--seed",
        "1",
        "--max-examples",
        "30",
        "--phases",
        "examples,coverage,fuzzing",
    ]
    done = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, timeout=600, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
