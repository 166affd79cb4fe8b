"""One language beside the `hunspell` program: loading, suggesting, and what clean prose gets.

usage: languages.py TAG DICTIONARY.dic MISSPELLINGS.jsonl CLEAN.jsonl [FREQUENCIES]
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from service import BINARY, serve

# Hunspell takes up to a tenth of a second for each.
SAMPLE = 100


def hunspell(dictionary: Path, mode: str, text: str) -> tuple[str, float]:
    command = ["hunspell", mode, "-i", "utf-8", "-d", str(dictionary.with_suffix(""))]
    environment, start = {**os.environ, "LC_ALL": "C.UTF-8"}, time.perf_counter()
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, env=environment, check=True
    )
    return done.stdout, time.perf_counter() - start


def rows(path: str) -> list[str]:
    return [
        json.loads(line)["text"] for line in Path(path).read_text(encoding="utf-8").splitlines()
    ]


def seconds_to_open(tag: str, lexicon: Path, *flags: str) -> tuple[float, float]:
    """Beyond the time and the megabytes that the server takes without it."""

    def start(*flags: str) -> tuple[float, float]:
        begun = time.perf_counter()
        with serve(*flags) as server:
            return time.perf_counter() - begun, server.megabytes("VmHWM")

    bare, loaded = start(), start("--lexicon", f"{tag}={lexicon}", *flags)
    return loaded[0] - bare[0], loaded[1] - bare[1]


def measure(
    tag: str, dictionary: Path, words: list[str], pages: list[str], counts: list[str]
) -> None:
    flags = [flag for path in counts for flag in ("--frequencies", f"{tag}={path}")]
    print(
        "{}: loads in {:.1f} s and {:.0f} MB".format(tag, *seconds_to_open(tag, dictionary, *flags))
    )
    with tempfile.TemporaryDirectory() as folder:
        compiled = Path(folder) / "compiled"
        ranking = [flag for path in counts for flag in ("--frequencies", path)]
        subprocess.run(
            [BINARY, "lexicon", "build", dictionary, "-o", compiled, *ranking],
            check=True,
            capture_output=True,
        )
        print(f"  compiled, it opens in {seconds_to_open(tag, compiled)[0]:.2f} s")

    with serve("--lexicon", f"{tag}={dictionary}", *flags) as server:
        server.ask("/correct", {"text": words[-1], "language": tag})
        sample = "\n\n".join(words[:SAMPLE])
        _, ours = server.post("/correct", {"text": sample, "language": tag})
        theirs = hunspell(dictionary, "-a", sample)[1] - hunspell(dictionary, "-a", "")[1]
        print(f"  suggestions: {1000 * ours / SAMPLE:.2f} ms a word, ratio {ours / theirs:.3f}")

        replies = [server.ask("/correct", {"text": page, "language": tag}) for page in pages]
        found = [finding for reply in replies for finding in reply["misspellings"]]
        changed = [f"{f['word']}>{f['suggestions'][0]['text']}" for f in found if f["applied"]]
        flagged = len(hunspell(dictionary, "-l", "\n".join(pages))[0].split())
        thousands = sum(len(page.split()) for page in pages) / 1000
        rates = [count / thousands for count in (len(found), flagged, len(changed))]
        print(
            "  in 1,000 clean words: {:.1f} flagged ({:.1f} by Hunspell), {:.2f} changed".format(
                *rates
            )
        )
        print("   ", *changed[:40])


if __name__ == "__main__":
    measure(sys.argv[1], Path(sys.argv[2]), rows(sys.argv[3]), rows(sys.argv[4]), sys.argv[5:])
