"""How many marks come or go well behind the caret, while a text is typed word by word.

usage: marks.py CORPUS.jsonl...
"""

import json
import sys
from pathlib import Path

from service import Server, serve

TEXTS = 10
WORDS_PER_TEXT = 600
WORDS_AT_START = 100

# A new word is fair evidence about its neighbours, so their marks do not count.
NEIGHBOURS = 10


def moved_marks(server: Server, words: list[str], holds_rate: bool) -> int:
    typed = " ".join(words[:WORDS_AT_START]) + " "
    reply = server.ask("/correct", {"text": typed})
    first_rate = reply["error_rate"]
    old = {finding["start"] for finding in reply["misspellings"]}
    moved = 0
    for word in words[WORDS_AT_START:]:
        typed += word + " "
        request: dict[str, object] = {"text": typed}
        if holds_rate:
            request |= {"cursor": len(typed), "error_rate": first_rate}
        new = {finding["start"] for finding in server.ask("/correct", request)["misspellings"]}
        settled = typed.rsplit(maxsplit=NEIGHBOURS)[0]
        moved += sum(start < len(settled) for start in old ^ new)
        old = new
    return moved


def texts_of(corpus: Path) -> list[list[str]]:
    rows = map(json.loads, corpus.read_text("utf-8").splitlines())
    words = " ".join(row["text"] for row in rows).split()
    return [words[n * WORDS_PER_TEXT : (n + 1) * WORDS_PER_TEXT] for n in range(TEXTS)]


if __name__ == "__main__":
    with serve() as running:
        for path in map(Path, sys.argv[1:]):
            texts = texts_of(path)
            held = sum(moved_marks(running, words, holds_rate=True) for words in texts)
            free = sum(moved_marks(running, words, holds_rate=False) for words in texts)
            print(f"{path.stem}: {held} with the rate held, and {free} without")
