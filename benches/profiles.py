"""Learning a profile, and correcting queries with one beside symspellpy.

usage: profiles.py TITLES.txt QUERIES.jsonl [TEXT.txt...]

Each TEXT is only learned from, for the time and the memory. It needs GNU `time`.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import pairwise
from pathlib import Path

from service import BINARY, serve
from symspellpy import SymSpell

QUERIES, ROUNDS, TENANTS, TITLES_PER_TENANT = 1000, 5, 1000, 200


def learn(text: Path, profile: Path) -> str:
    command = ["time", "--format", "%e s, at most %M kB", str(BINARY), "learn", str(text)]
    done = subprocess.run([*command, "-o", profile], capture_output=True, text=True, check=True)
    words = re.findall(r"Read (\d+) words, and", done.stdout + done.stderr)[0]
    return (
        f"{words} words: {done.stderr.splitlines()[-1]}, a file of {profile.stat().st_size} bytes"
    )


def symspell(titles: list[str]) -> SymSpell:
    """With the titles' words and pairs."""
    peer = SymSpell()
    lines = [re.findall("[a-z]+", title.lower()) for title in titles]
    for word, count in Counter(word for line in lines for word in line).items():
        peer.create_dictionary_entry(word, count)
    peer.bigrams.update(Counter(" ".join(pair) for line in lines for pair in pairwise(line)))
    return peer


def race(folder: Path, titles: list[str], queries: list[str]) -> None:
    peer = symspell(titles)
    request = {"texts": queries, "mode": "query", "profile": "shop"}
    rounds = []
    with serve("--profiles", str(folder)) as server:
        server.ask("/correct", {**request, "texts": ["a"]})
        for _ in range(ROUNDS):
            ours, theirs = server.cpu_seconds(), time.process_time()
            for query in queries:
                peer.lookup_compound(query, max_edit_distance=2)
            theirs = time.process_time() - theirs
            server.ask("/correct", request)
            rounds.append((server.cpu_seconds() - ours, theirs))
    ratio = statistics.median(ours / theirs for ours, theirs in rounds)
    each = 1e6 * statistics.median(ours for ours, _ in rounds) / len(queries)
    print(f"a query in a batch / lookup_compound: {ratio:.2f}, {each:.0f} µs")


def tenants(folder: Path, titles: list[str], queries: list[str]) -> None:
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".txt") as own:
        own.write("\n".join(titles[:: len(titles) // TITLES_PER_TENANT]))
        own.flush()
        learn(Path(own.name), folder / "0.profile")
    for number in range(1, TENANTS):
        (folder / f"{number}.profile").write_bytes((folder / "0.profile").read_bytes())
    with serve("--profiles", str(folder)) as server:
        for number in range(3 * TENANTS):
            request = {"text": queries[number % QUERIES], "profile": str(number % TENANTS)}
            server.ask("/correct", {**request, "mode": "query"})
        print(f"{TENANTS} profiles in turn: the peak is {server.megabytes('VmHWM'):.0f} MB")


def main(catalogue: Path, corpus: Path, *texts: Path) -> None:
    titles = catalogue.read_text("utf-8").splitlines()
    rows = corpus.read_text("utf-8").splitlines()
    queries = [json.loads(row)["text"] for row in rows[:: len(rows) // QUERIES]]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for text in [*texts, catalogue]:
            print(learn(text, folder / "shop.profile"))
        race(folder, titles, queries)
        tenants(folder, titles, queries)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
