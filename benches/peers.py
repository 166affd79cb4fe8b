"""Scores spelld, Hunspell, Aspell, SymSpell and Harper on the same corpora.

usage: peers.py CORPUS.jsonl...

It needs Debian's hunspell, hunspell-en-us, aspell and aspell-en, `pip install symspellpy`, and
`npm install harper.js` in the current folder.
"""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import Any

from service import Server, serve
from symspellpy import SymSpell, Verbosity

WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")

# A span in code points, and the first suggestion.
Finding = tuple[int, int, str]
Checker = Callable[[list[str]], list[list[Finding]]]

HARPER = """
import { readFileSync } from "node:fs";
import { LocalLinter } from "harper.js";
import { binary } from "harper.js/binary";
const linter = new LocalLinter({ binary });
const rules = Object.keys(await linter.getLintConfig());
await linter.setLintConfig(Object.fromEntries(rules.map((rule) => [rule, rule === "SpellCheck"])));
for (const text of JSON.parse(readFileSync(0, "utf8"))) {
  const lints = await linter.lint(text, { language: "plaintext" });
  const first = (lint) => lint.suggestions()[0]?.get_replacement_text() ?? "";
  const findings = lints.map((lint) => [lint.span().start, lint.span().end, first(lint)]);
  console.log(JSON.stringify(findings));
}
"""


def output(command: list[str], text: str) -> str:
    return subprocess.run(
        command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def word_by_word(fixes: Callable[[list[str]], dict[str, str]]) -> Checker:
    """`fixes` gives the first suggestion for each word that it rejects."""

    def check(texts: list[str]) -> list[list[Finding]]:
        words = [
            [(*match.span(), match[0].replace("’", "'")) for match in WORD.finditer(text)]
            for text in texts
        ]
        wrong = fixes(sorted({word for text in words for _, _, word in text}))
        return [
            [(start, end, wrong[word]) for start, end, word in text if word in wrong]
            for text in words
        ]

    return check


def ispell(*command: str) -> Checker:
    def fixes(words: list[str]) -> dict[str, str]:
        replies = output([*command, "-a", "-d", "en_US"], "".join(f"^{word}\n" for word in words))
        return dict(re.findall(r"(?m)^[&#] (\S+) [\d ]+(?:: ([^,\n]+))?", replies))

    return word_by_word(fixes)


def symspell() -> Checker:
    speller = SymSpell(max_dictionary_edit_distance=2)
    speller.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)

    def first(word: str) -> str:
        return str(next((fix.term for fix in speller.lookup(word.lower(), Verbosity.TOP)), ""))

    return word_by_word(
        lambda words: {word: first(word) for word in words if word.lower() not in speller.words}
    )


def harper(texts: list[str]) -> list[list[Finding]]:
    replies = output(["node", "--input-type=module", "--eval", HARPER], json.dumps(texts))
    return [json.loads(line) for line in replies.splitlines()]


def spelld(server: Server) -> Checker:
    def check(text: str) -> list[Finding]:
        found = server.ask("/correct", {"text": text, "max_suggestions": 1})["misspellings"]
        return [
            (f["start"], f["end"], "".join(fix["text"] for fix in f["suggestions"])) for f in found
        ]

    return lambda texts: list(map(check, texts))


def figure(rows: list[Any], findings: list[list[Finding]]) -> float:
    """The percentage of errors that get the right word; without any, findings in 1,000 words."""

    def rewritten(text: str, start: int, end: int, word: str) -> str:
        return (text[:start] + word + text[end:]).lower().replace("’", "'")

    hits = [
        rewritten(row["text"], *error) in (rewritten(row["text"], *finding) for finding in found)
        for row, found in zip(rows, findings, strict=True)
        for error in row["errors"]
    ]
    words = sum(len(WORD.findall(row["text"])) for row in rows)
    return 100 * sum(hits) / len(hits) if hits else 1000 * sum(map(len, findings)) / words


if __name__ == "__main__":
    with serve() as running:
        checkers = {
            "spelld": spelld(running),
            "Hunspell": ispell("hunspell", "-i", "utf-8"),
            "Aspell": ispell("aspell", "--encoding=utf-8"),
            "SymSpell": symspell(),
            "Harper": harper,
        }
        print(f"{'':10}", *(f"{name:>9}" for name in checkers))
        for path in map(Path, sys.argv[1:]):
            rows = [
                json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line
            ]
            figures = (
                figure(rows, check([row["text"] for row in rows])) for check in checkers.values()
            )
            print(f"{path.stem:10}", *(f"{value:9.1f}" for value in figures), flush=True)
