"""Right names and terms, from lists that nothing was learned from, are left alone."""

import re
from importlib import import_module
from pathlib import Path

import pytest
from conftest import HUNSPELL

LOCALES = "en en_US en_GB en_IE en_IN en_NZ de_DE es_ES fr_FR it_IT nl_NL pl_PL sv_SE tr_TR"


def names(kind):
    providers = (import_module(f"faker.providers.person.{it}").Provider for it in LOCALES.split())
    listed = {name for provider in providers for name in getattr(provider, kind)}
    return sorted(filter(re.compile("[A-Z][a-z]+").fullmatch, listed))


def percentages(server, sentence, words):
    """Of the sentences that get a finding, and of those that are changed."""
    texts = [sentence.format(word) for word in words]
    assert len(texts) > 5000
    findings = [result["misspellings"] for result in server.correct_each(texts)]
    flagged = sum(map(bool, findings))
    changed = sum(any(finding["applied"] for finding in found) for found in findings)
    return 100 * flagged / len(texts), 100 * changed / len(texts)


@pytest.mark.parametrize(
    ("kind", "sentence", "most_flagged", "most_changed"),
    [
        ("first_names", "We spoke to {} last week.", 3, 0.03),
        ("first_names", "{} is on the train.", 5, 0.08),
        ("last_names", "A paper by {} says so.", 2, 0.06),
    ],
)
def test_names(server, kind, sentence, most_flagged, most_changed):
    flagged, changed = percentages(server, sentence, names(kind))
    assert flagged <= most_flagged and changed <= most_changed, (flagged, changed)


def test_medical_terms(server):
    dictionary = Path(HUNSPELL, "en_med_glut.dic").read_text("latin-1")
    terms = re.findall(r"(?m)^([a-z]{5,})(?:/|\s*$)", dictionary)[::10]
    flagged, changed = percentages(server, "There is a chapter on {} in the book.", terms)
    assert flagged <= 3.2 and changed <= 0.38, (flagged, changed)
