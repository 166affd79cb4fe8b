"""Agreement with other implementations and with real dictionaries."""

import gzip
import random
import re
import subprocess
import sys
from collections import defaultdict
from itertools import islice
from pathlib import Path
from unicodedata import normalize

import jiwer
import pytest
import snowballstemmer
import verdicts
from conftest import HUNSPELL
from sklearn.feature_extraction.text import TfidfVectorizer

WORDNET = Path("/usr/share/wordnet")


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


SNOWBALL = Path("/usr/share/snowball/data")
LANGUAGES = """arabic danish dutch english finnish french german greek hungarian italian norwegian
portuguese romanian russian spanish swedish tamil turkish"""


def test_porter_matches_its_vectors(server):
    words, stems = (
        (SNOWBALL / "porter" / it).read_text().split() for it in ["voc.txt", "output.txt"]
    )
    ours = [it["stem"] for it in server.post("/stem", words=words)["stems"] if it["stem"]]
    assert len(words) > 29_000 and ours == stems


@pytest.mark.parametrize("language", LANGUAGES.split())
def test_stems_match_snowballs_own_on_its_vocabulary(server, language):
    """Debian's answers are of an older Snowball, so those of Snowball's own package stand in."""
    [path] = (SNOWBALL / language).glob("voc.txt*")
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        words = [word for word in map(str.strip, islice(file, 200_000)) if word]
    words = [it for it in words[:: 1 + len(words) // 20_000] if normalize("NFKC", it).lower() == it]
    ours = server.post("/stem", words=words, algorithm="snowball", language=language)["stems"]
    theirs = snowballstemmer.stemmer(language).stemWords(words)
    assert len(words) > 5000
    assert [(it, stem) for it, stem in zip(ours, theirs, strict=True) if it["stem"] != stem] == []


def regular_forms(lemma, part):
    """As English spells them. Forms that double a letter are in WordNet's lists of exceptions."""
    has_y = re.search("[^aeiou]y$", lemma)
    plural = lemma + ("es" if re.search("(s|x|z|ch|sh)$", lemma) else "s")
    yield lemma[:-1] + "ies" if has_y else plural
    if part == "verb" and re.search("[^aeiou]o$", lemma):
        yield lemma + "es"
    if (
        part == "verb"
        and not has_y
        and not re.search("[^aeiou][aeiou][^aeiouwxy]$|[eioy]e$", lemma)
    ):
        yield from (lemma.removesuffix("e") + ending for ending in ["ed", "ing"])


def test_each_regular_form_leads_to_a_word_that_has_it(server):
    """A form may be a word itself, or belong to several."""
    lemmas = defaultdict(set)
    for part in ["noun", "verb", "adj", "adv"]:
        for line in (WORDNET / f"{part}.exc").read_text().splitlines():
            lemmas[line.split()[0]].update(line.split()[1:])
    regular = set()
    for part in ["noun", "verb", "adj", "adv"]:
        for lemma in re.findall(r"(?m)^([a-z]+) ", (WORDNET / f"index.{part}").read_text()):
            lemmas[lemma].add(lemma)
            for form in regular_forms(lemma, part) if part in ("noun", "verb") else []:
                lemmas[form].add(lemma)
                regular.add(form)
    stems = server.post("/stem", words=sorted(regular), algorithm="lemma")["stems"]
    changed = [it for it in stems if it["stem"] != it["word"]]
    wrong = [it for it in changed if it["stem"] not in lemmas[it["word"]]]
    print(f"{len(regular)} forms, {len(changed)} changed, {len(wrong)} wrong")
    assert len(changed) > 30_000 and wrong == []


def test_trigrams_agree_with_scikit_learn(server):
    glosses = re.findall(r"\| (.*)", (WORDNET / "data.adv").read_text())
    queries, candidates = glosses[:300], [*glosses[200:], "", "İ a\tÉ"]
    vectorizer = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3))
    # With the queries' own trigrams in its vocabulary, it counts them too.
    vocabulary = vectorizer.fit(queries + candidates).vocabulary_
    listed = vectorizer.set_params(vocabulary=vocabulary).fit_transform(candidates)
    theirs = (vectorizer.transform(queries) @ listed.T).toarray()
    ours = server.post(
        "/nearest", queries=queries, candidates=candidates, metric="trigram", limit=5
    )
    for result, row in zip(ours["results"], theirs, strict=True):
        similarities = [match["similarity"] for match in result["matches"]]
        assert similarities == pytest.approx(sorted(row, reverse=True)[:5], abs=1e-9)
        assert similarities == pytest.approx([row[it["index"]] for it in result["matches"]])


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
