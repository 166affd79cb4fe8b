"""Compares our verdicts with the `hunspell` program's, on words made from each dictionary.

usage: verdicts.py [--misses] DICTIONARY.dic...
"""

import os
import random
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from unicodedata import normalize

from service import serve

STEMS = 2000

# Whether it is a prefix, what it strips and what it adds.
Rule = tuple[bool, str, str]


class Dictionary:
    """Just enough of the format to make forms. Conditions are ignored, so some forms are wrong."""

    def __init__(self, path: Path) -> None:
        rows = [line.split() for line in path.with_suffix(".aff").read_bytes().splitlines()]
        options = {row[0].removeprefix(b"\xef\xbb\xbf"): row[1] for row in rows if len(row) > 1}
        self.encoding = options.get(b"SET", b"latin-1").decode()
        self.marks = self.text(options.get(b"WORDCHARS", b""))
        self.kind = options.get(b"FLAG", b"")
        self.aliases = [row[1] for row in rows if row[:1] == [b"AF"]]
        self.rules: dict[bytes, list[Rule]] = defaultdict(list)
        for kind, flag, strip, append, *_ in (row for row in rows if len(row) > 4):
            if kind in (b"PFX", b"SFX"):
                letters = [
                    self.text(part.split(b"/")[0]).removeprefix("0") for part in (strip, append)
                ]
                self.rules[flag].append((kind == b"PFX", letters[0], letters[1]))
        self.entries = [
            line.split()[0] for line in path.read_bytes().splitlines()[1:] if line.split()
        ]

    def text(self, field: bytes) -> str:
        return field.decode(self.encoding, "ignore")

    def flags(self, field: bytes) -> list[bytes]:
        if self.aliases and field.isdigit():
            field = self.aliases[int(field)]
        patterns = {b"long": rb"..", b"num": rb"\d+", b"UTF-8": rb".[\x80-\xbf]*"}
        return re.findall(patterns.get(self.kind, rb"."), field)

    def forms(self, entry: bytes, draw: random.Random) -> list[str]:
        word, _, flags = entry.partition(b"/")
        stem, forms = self.text(word), []
        for is_prefix, strip, append in (
            rule for flag in self.flags(flags) for rule in self.rules[flag]
        ):
            if is_prefix and stem.startswith(strip):
                forms.append(append + stem[len(strip) :])
            elif not is_prefix and stem.endswith(strip):
                forms.append(stem[: len(stem) - len(strip)] + append)
        return [stem, *draw.sample(forms, min(2, len(forms)))]


def misspelled(word: str, other: str, draw: random.Random) -> str:
    at = draw.randrange(len(word))
    head, tail = word[:at], word[at:]
    slips = [tail[1:], tail[1::-1] + tail[2:], other[-1] + tail, other[-1] + tail[1:]]
    return draw.choice([head + slip for slip in slips] + [word + other.lower(), word.capitalize()])


def words_of(path: Path) -> list[str]:
    """spelld takes digits and inner capitals for code, and `hunspell` cuts words at other marks."""
    dictionary, draw = Dictionary(path), random.Random(1)
    entries = draw.sample(dictionary.entries, min(STEMS, len(dictionary.entries)))
    forms = [
        normalize("NFC", form)
        for entry in entries
        for form in dictionary.forms(entry, draw)
        if form
    ]
    words = forms + [misspelled(form, draw.choice(forms), draw) for form in forms]
    marks = " " + "".join(mark for mark in "'·\u200c-" if mark in dictionary.marks)
    plain = (word for word in words if all(map(str.isalpha, re.split(f"[{marks}]", word))))
    return sorted({word for word in plain if word[1:] == word[1:].lower() and len(word) <= 64})


def disagreements(path: Path) -> tuple[list[tuple[str, bool]], int]:
    """Each word that we judge otherwise, with whether Hunspell accepts it; and the number tried."""
    words = words_of(path)
    command = ["hunspell", "-L", "-i", "utf-8", "-d", str(path.with_suffix(""))]
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    output = subprocess.run(
        command,
        input="\n".join(words) + "\n",
        capture_output=True,
        text=True,
        env=environment,
        check=True,
    )
    theirs, ours = set(output.stdout.splitlines()), set()
    with serve("--lexicon", f"xx={path}") as server:
        for first in range(0, len(words), 500):
            text = "\n\n".join(words[first : first + 500])
            reply = server.ask(
                "/correct", {"text": text, "language": "xx", "strict": True, "max_suggestions": 0}
            )
            assert reply["complete"]
            ours |= {
                words[first + text.count("\n\n", 0, found["start"])]
                for found in reply["misspellings"]
            }
    return [(word, word in ours) for word in sorted(ours ^ theirs)], len(words)


if __name__ == "__main__":
    for name in (argument for argument in sys.argv[1:] if argument != "--misses"):
        misses, tried = disagreements(Path(name))
        print(
            f"{Path(name).stem:14} {100 - 100 * len(misses) / tried:6.2f}% of {tried}", flush=True
        )
        if "--misses" in sys.argv:
            print(
                *(
                    ("-" if is_right else "+") + word
                    for word, is_right in misses[:: len(misses) // 20 + 1]
                )
            )
