"""Matching titles in a stored list, beside the C++ rapidfuzz and scikit-learn.

usage: matching.py TITLES.txt [--million]

Our time is the server's CPU time, with HTTP and JSON. A peer's is the CPU time of its call.
"""

import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import Indel, JaroWinkler, Levenshtein
from service import Server, serve
from sklearn.feature_extraction.text import TfidfVectorizer

QUERIES, STORED, SHORT, ROUNDS = 200, 5000, 20, 9
PEERS: dict[str, Any] = {"levenshtein": Levenshtein, "indel": Indel, "jaro_winkler": JaroWinkler}
draw = random.Random(1)


def seconds(clock: Callable[[], float], work: Callable[[], object]) -> float:
    start = clock()
    work()
    return clock() - start


def race(
    name: str, server: Server, ours: Callable[[], object], theirs: Callable[[], object]
) -> None:
    rounds = [
        (seconds(server.cpu_seconds, ours), seconds(time.process_time, theirs))
        for _ in range(ROUNDS)
    ]
    ratio = statistics.median(a / b for a, b in rounds)
    print(f"{name:42} {ratio:.2f}  {1000 * statistics.median(a for a, _ in rounds):.1f} ms")


def edits(server: Server, name: str, queries: list[str], stored: list[str]) -> None:
    """The queries are not in the list, which is the slow case."""
    for metric, peer in PEERS.items():
        request = {"queries": queries, "list": name, "metric": metric}
        ours = partial(server.ask, "/nearest", request)
        theirs = partial(process.cdist, queries, stored, scorer=peer.distance, workers=1)
        for result, row in zip(ours()["results"], theirs(), strict=True):
            assert abs(result["matches"][0]["distance"] - row.min()) < 1e-6
        race(f"{name}, {metric} / cdist", server, ours, theirs)


def look_up(server: Server, name: str, queries: list[str]) -> list[float]:
    """Each in a request of its own."""
    requests = ({"query": query, "list": name, "metric": "trigram"} for query in queries)
    return [server.ask("/nearest", it)["matches"][0]["similarity"] for it in requests]


def trigrams(server: Server, queries: list[str], titles: list[str]) -> None:
    vectorizer = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3))
    index = vectorizer.fit_transform(titles).T.tocsr()

    def theirs() -> list[float]:
        return [(vectorizer.transform([query]) @ index).data.max() for query in queries]

    ours = partial(look_up, server, "all", queries)
    assert all(abs(a - b) < 1e-9 for a, b in zip(ours(), theirs(), strict=True))
    race(f"{len(queries)} look-ups by trigram / scikit-learn", server, ours, theirs)


def as_another_shop(title: str) -> str:
    """With a word in five left out, and the rest in another order."""
    words = [word for word in title.split() if draw.random() > 0.2] or [title]
    cut = draw.randrange(len(words))
    return " ".join(words[cut:] + words[:cut])


def starts(titles: list[str]) -> list[str]:
    """The server trims the lines of a stored list, so the peer must get them trimmed too."""
    return [title[:SHORT].strip() for title in titles]


def made_up(titles: list[str]) -> str:
    """The start of one title, and the end of another."""
    first, second = (draw.choice(titles).split() for _ in range(2))
    return " ".join(first[: len(first) // 2] + second[len(second) // 2 :])


def scaling(server: Server, lists: dict[str, list[str]]) -> None:
    times = []
    for name in ["all", "million"]:
        queries = [as_another_shop(title) for title in draw.sample(lists[name], QUERIES)]
        work = partial(look_up, server, name, queries)
        work()
        times.append(statistics.median(seconds(server.cpu_seconds, work) for _ in range(ROUNDS)))
    print(f"a million titles take {times[1] / times[0]:.1f} times as long", end=", ")
    print(
        f"{1000 * times[1] / QUERIES:.2f} ms each; the peak is {server.megabytes('VmHWM'):.0f} MB"
    )


def main(path: Path, has_million: bool) -> None:
    titles = path.read_text("utf-8").splitlines()
    sample = draw.sample(titles, QUERIES + STORED)
    strangers, stored = sample[:QUERIES], sample[QUERIES:]
    lists = {"titles": stored, "starts": starts(stored), "all": titles}
    if has_million:
        lists["million"] = [made_up(titles) for _ in range(1_000_000)]
    with tempfile.TemporaryDirectory() as folder:
        for name, lines in lists.items():
            Path(folder, f"{name}.txt").write_text("\n".join(lines), "utf-8")
        with serve("--lists", folder, "--max-loaded", str(1 << 30)) as server:
            edits(server, "titles", strangers, stored)
            edits(server, "starts", starts(strangers), lists["starts"])
            trigrams(server, [as_another_shop(title) for title in strangers], titles)
            if has_million:
                scaling(server, lists)


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--million" in sys.argv)
