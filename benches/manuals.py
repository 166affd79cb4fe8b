"""Makes corpora from translated manual pages, such as those of Debian's `manpages-de`.

usage: manuals.py FOLDER clean > CORPUS.jsonl
       manuals.py FOLDER made ENGLISH_FOLDER > CORPUS.jsonl
       manuals.py FOLDER rest > TEXT.txt

The pages are taken in turn: half for `clean`, as they are, and half for `made`, with errors put in.
What those two leave is `rest`, from which `spelld learn` can make a profile. A translation is
seldom whole, so `made` also gets some paragraphs from English pages, which are right.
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
# A word of one letter is typed twice this often, and a longer one less so.
DOUBLED = 0.5
# A space is lost this often, for each word that is mistyped.
LOST_SPACE = 0.05
# An apostrophe is lost so many times as often as a word is mistyped, and a space moved so often.
LOST_APOSTROPHE = 1.0
MOVED_SPACE = 0.005
# This share of the texts ends in an English paragraph.
UNTRANSLATED = 0.1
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


def pages(folder: Path) -> Iterator[tuple[str, list[str]]]:
    """Each page's part and its paragraphs, without those that an earlier page has."""
    files = sorted(path for path in folder.rglob("*.gz") if not path.is_symlink())
    seen: set[str] = set()
    draw.shuffle(files)
    left = {"clean": WORDS, "made": WORDS}
    for number, page in enumerate(files):
        part = "made" if number % 2 else "clean"
        is_full = left[part] <= 0
        fresh, words = [], 0
        for paragraph in paragraphs(page):
            if paragraph[:40] not in seen and (is_full or words < WORDS_PER_PAGE):
                fresh.append(paragraph)
                words += paragraph.count(" ")
            seen.add(paragraph[:40])
        left[part] -= words
        if fresh:
            yield "rest" if is_full else part, fresh


def simplified(word: str) -> str:
    """Without its accents, with a doubled letter once, or typed twice."""
    bare = "".join(letter for letter in normalize("NFD", word) if not combining(letter))
    twice = f"{word} {word}" if draw.random() < DOUBLED / len(word) else word
    return draw.choice([bare, bare, re.sub(r"(.)\1", r"\1", word), twice])


def mistyped(word: str, letters: str) -> str:
    if len(word) < 4:
        return simplified(word)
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
    others = [simplified(word), simplified(word), simplified(word), word.lower()]
    return draw.choice([head + slip for slip in slips] + others)


def misjoined(first: str, gap: str, second: str, rate: float) -> str | None:
    """Two words without the space or the apostrophe between them, or with the space moved."""
    if gap in ("'", "\u2019") and draw.random() < rate * LOST_APOSTROPHE:
        return first + second
    if gap == " " and draw.random() < rate * LOST_SPACE:
        return first + second
    if gap == " " and len(second) > 1 and draw.random() < rate * MOVED_SPACE:
        return f"{first}{second[0]} {second[1:]}"
    return None


def with_errors(text: str, rate: float) -> tuple[str, list[Error]]:
    letters = re.sub(r"[\W\d_]", "", text.lower())
    marked, errors = "", []
    pieces = re.split(r"([^\W\d_]+)", text)[::-1]
    while pieces:
        piece = pieces.pop()
        has_next = piece.isalpha() and len(pieces) > 1 and pieces[-2].islower()
        if has_next and (typed := misjoined(piece, pieces[-1], pieces[-2], rate)):
            meant = piece + pieces.pop() + pieces.pop()
            errors.append((len(marked), len(marked) + len(typed), meant))
            marked += typed
            continue
        typed = mistyped(piece, letters) if piece.isalpha() and draw.random() < rate else piece
        if typed != piece:
            errors.append((len(marked), len(marked) + len(typed), piece))
        marked += typed
    return marked, errors


def made(own: list[list[str]], english: list[str]) -> Iterator[tuple[int, str, list[Error]]]:
    """Every other page is cut into its paragraphs."""
    for number, page in enumerate(own):
        for text in page if number % 2 else ["\n\n".join(page)]:
            text, errors = with_errors(text, rate=0.2 * 400 ** -draw.random())
            if draw.random() < UNTRANSLATED:
                text += "\n\n" + draw.choice(english)
            yield number, text, errors


def print_row(number: int, text: str, errors: list[Error]) -> None:
    print(json.dumps({"text": text, "errors": errors, "source": str(number)}, ensure_ascii=False))


if __name__ == "__main__":
    wanted = sys.argv[2]
    own = [page for part, page in pages(Path(sys.argv[1])) if part == wanted]
    if wanted == "made":
        english = [text for _, page in pages(Path(sys.argv[3])) for text in page]
        for row in made(own, english):
            print_row(*row)
    elif wanted == "clean":
        for number, page in enumerate(own):
            print_row(number, "\n\n".join(page), [])
    else:
        for page in own:
            print(*page, sep="\n\n", end="\n\n")
