"""The cache of words, and other languages' first sight of a text.

usage: cache.py TAG DICTIONARY.dic COMPILED.lexicon TEXTS.jsonl...

It compares `spelld check` on 250 kB of the texts with `hunspell -l`, and a request with the same
one sent again. Then it sends words that are all different, and watches the server's memory.
"""

import json
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from service import BINARY, Server, serve

ROUNDS, FILE_BYTES, REQUEST_WORDS = 5, 250_000, 2000
CACHE_BYTES = 32 << 20


def cpu_seconds_of(command: list[str | Path], folder: Path) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    assert done.returncode in (0, 1) and done.stdout, done.stderr
    return used() - start


def check_a_file(tag: str, dictionary: Path, lexicon: Path, text: str, folder: Path) -> None:
    start = text.encode()[:FILE_BYTES].decode(errors="ignore")
    (folder / "a.txt").write_text(start, encoding="utf-8")
    (folder / "spelld.toml").write_text(f'language = "{tag}"\nlexicons = {{ {tag} = "{lexicon}" }}')
    ours: list[str | Path] = [BINARY, "check", "--output", "brief", "a.txt"]
    theirs: list[str | Path] = ["hunspell", "-l", "-d", dictionary.with_suffix(""), "a.txt"]
    ratios = [cpu_seconds_of(ours, folder) / cpu_seconds_of(theirs, folder) for _ in range(ROUNDS)]
    print(f"check on {len(start.encode())} bytes / hunspell -l: {statistics.median(ratios):.2f}")


def cpu_seconds_for(server: Server, tag: str, words: list[str]) -> float:
    start = server.cpu_seconds()
    server.ask("/correct", {"text": " ".join(words), "language": tag})
    return server.cpu_seconds() - start


def send_again(tag: str, flags: list[str], text: str) -> None:
    words = text.split(" ")
    rounds = []
    for _ in range(ROUNDS):
        with serve(*flags) as server:
            # The very first request also works out what the language's words look like.
            cpu_seconds_for(server, tag, words[-10:] + ["qzqzqz"])
            first = cpu_seconds_for(server, tag, words[:REQUEST_WORDS])
            again = cpu_seconds_for(server, tag, [words[-1], *words[1:REQUEST_WORDS]])
            rounds.append((first, again))
    ratio = statistics.median(again / first for first, again in rounds)
    cold, warm = (1e6 * statistics.median(it) / REQUEST_WORDS for it in zip(*rounds, strict=True))
    print(f"again with one word changed: {ratio:.2f}; {cold:.0f} and {warm:.0f} µs a word")


def peak_under_new_words(tag: str, flags: list[str], text: str) -> float:
    draw = random.Random(1)
    words = sorted({word for word in text.split() if word.isalpha() and len(word) > 4})

    def misspelled() -> str:
        word = draw.choice(words)
        at = draw.randrange(len(word))
        return word[:at] + draw.choice("abcdefghijklmnopqrstuvwxyz") + word[at:]

    with serve(*flags) as server:
        for _ in range(100):
            typos = " ".join(misspelled() for _ in range(300))
            server.ask("/correct", {"text": typos, "language": tag, "strict": True})
        return server.megabytes("VmHWM")


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    tag, dictionary, lexicon, *corpora = sys.argv[1:]
    lines = [line for path in corpora for line in Path(path).read_text("utf-8").split("\n") if line]
    text = "\n\n".join(json.loads(line)["text"] for line in lines)
    with tempfile.TemporaryDirectory() as temporary:
        check_a_file(tag, Path(dictionary), Path(lexicon).resolve(), text, Path(temporary))
    without = ["--lexicon", f"{tag}={lexicon}"]
    with_cache = [*without, "--max-cache", str(CACHE_BYTES)]
    send_again(tag, with_cache, text)
    more = peak_under_new_words(tag, with_cache, text) - peak_under_new_words(tag, without, text)
    print(f"30,000 new words: {more:.0f} MB more with a cache of {CACHE_BYTES / 1e6:.0f} MB")
