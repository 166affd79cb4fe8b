"""Makes corpora from translated manual pages, such as those of Debian's `manpages-de`.

usage: manuals.py FOLDER clean|made > CORPUS.jsonl

The pages are taken in turn: half for `clean`, as they are, and half for `made`, with errors put in.
"""

import gzip
import json
import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from unicodedata import combining, normalize

WORDS = 35_000
WORDS_PER_PAGE = 900
draw = random.Random(1)

Error = tuple[int, int, str]


def paragraphs(page: Path) -> Iterator[str]:
    """The paragraphs of whole sentences. What is bold or italic is code, and becomes a sign."""
    roff = gzip.decompress(page.read_bytes()).decode(errors="replace")
    for block in re.split(r"(?m)^[.'].*\n", roff):
        text = re.sub(r"\\f[BI].*?\\f[PR]", "\ufffc", " ".join(block.split()))
        text = text.replace("\\-", "-").replace("\\&", "").replace("\\ ", " ")
        if "\\" not in text and text.count(" ") > 8 and text[0].isupper() and text.endswith("."):
            yield text


def pages(folder: Path, half: int) -> Iterator[list[str]]:
    """Each page's paragraphs, without those that an earlier page has."""
    files = sorted(path for path in folder.rglob("*.gz") if not path.is_symlink())
    seen: set[str] = set()
    draw.shuffle(files)
    left = WORDS
    for number, page in enumerate(files):
        fresh, words = [], 0
        for paragraph in paragraphs(page):
            if paragraph[:40] not in seen and words < WORDS_PER_PAGE:
                fresh.append(paragraph)
                words += paragraph.count(" ")
            seen.add(paragraph[:40])
        if fresh and number % 2 == half and left > 0:
            left -= words
            yield fresh


def mistyped(word: str, letters: str) -> str:
    at = draw.randrange(1, len(word))
    head, tail, other = word[:at], word[at:], draw.choice(letters)
    slips = [
        tail[1:],
        tail[1:],
        tail[1::-1] + tail[2:],
        tail[0] + tail,
        other + tail,
        other + tail[1:],
    ]
    bare = "".join(letter for letter in normalize("NFD", word) if not combining(letter))
    return draw.choice([head + slip for slip in slips] + [bare, bare, word.lower()])


def with_errors(text: str) -> tuple[str, list[Error]]:
    rate, letters = 0.2 * 400 ** -draw.random(), re.sub(r"[\W\d_]", "", text.lower())
    marked, errors = "", []
    for piece in re.split(r"([^\W\d_]{4,})", text):
        typed = (
            mistyped(piece, letters)
            if len(piece) > 3 and piece.isalpha() and draw.random() < rate
            else piece
        )
        if typed != piece:
            errors.append((len(marked), len(marked) + len(typed), piece))
        marked += typed
    return marked, errors


if __name__ == "__main__":
    is_made = sys.argv[2] == "made"
    for number, page in enumerate(pages(Path(sys.argv[1]), int(is_made))):
        for text in page if is_made and number % 2 else ["\n\n".join(page)]:
            text, errors = with_errors(text) if is_made else (text, [])
            print(
                json.dumps(
                    {"text": text, "errors": errors, "source": str(number)}, ensure_ascii=False
                )
            )
