"""The hardest requests that we know for each route, sent to a server capped at 2 GiB.

usage: worst.py [TAG=DICTIONARY...]

With `SPELLD_MODEL` set, the server has that model, and the cap is twice as high.
"""

import json
import os
import random
import string
import sys
from collections.abc import Iterator
from itertools import chain

from service import serve

SIZE = 4 * 2**20 - 1000
draw = random.Random(1)

Requests = Iterator[tuple[str, str, object]]


def word(length: int, letters: str = string.ascii_lowercase) -> str:
    return "".join(draw.choices(letters, k=length))


def words(length: int, letters: str = string.ascii_lowercase, size: int = SIZE) -> str:
    return " ".join(word(length, letters) for _ in range(size // (length + 1)))


def repeated(piece: str) -> str:
    """As much as fits a body, once it is escaped."""
    return piece * (SIZE // len(json.dumps(piece, ensure_ascii=False)[1:-1].encode()))


def corrections() -> Requests:
    for text in [words(4), words(10, "aeiost"), words(60), words(5).title()]:
        yield "/correct", text[:12], {"text": text, "max_suggestions": 20}
    for piece in ["teh ", "to the an or of ", "xq,", "xq, ", "a.b", "ab-", "don;t ", "THe(b)"]:
        yield "/correct", piece, {"text": repeated(piece)}
    for piece in [
        "{{ a ",
        "{% a\n\n",
        "\\begin{a}",
        ":a:",
        "cspell:disable-line ",
        "spelld:ignore a ",
    ]:
        yield "/correct", piece, {"text": repeated(piece)}
    for piece in ["{", "\\a{", "\\a[", "$\\$", "\\emph{a ", "\\'e", "\\begin{math}\n\n", "{\\tt "]:
        yield "/correct", f"{piece} as latex", {"text": repeated(piece), "format": "latex"}
    pieces = ["[", "*a **b ", "> ", "![a](", "[[a|", "&a", "<b>x", "<div></i><li>", "!!! a\n"]
    for piece in [*pieces, "[a]", "*_", "<code>\n\n", "<p lang=de>a<p>a", "<b>{{a}}"]:
        for markup in ["markdown", "html"]:
            yield "/correct", f"{piece} as {markup}", {"text": repeated(piece), "format": markup}
    for markup, pieces in [
        ("mdx", ["{`${", "<a b={", "import {\n\n", "{a} "]),
        ("rst", ["`a ", ".. a::\n ", "- ", "|a ", "a\n=\n"]),
        ("asciidoc", ["{a", "a[", "|===\n", "<<a", "+a "]),
    ]:
        for piece in pieces:
            yield "/correct", f"{piece} as {markup}", {"text": repeated(piece), "format": markup}
    for length in [1, 9, 2000]:
        batch = [words(8, size=length) or "a" for _ in range(min(SIZE // (length + 4), 190_000))]
        yield "/correct", f"texts of {length}", {"texts": batch}
        yield "/correct", f"texts of {length}, auto", {"texts": batch[:18_000], "language": "auto"}
    for length in [14, 60]:
        own = [word(length, "ae") for _ in range(10_000)]
        yield (
            "/correct",
            f"dense own words of {length}",
            {"text": words(length + 1, "ae", 2_000_000), "words": own},
        )
    yield "/v2/check", "teh cat", "language=auto&text=" + repeated("teh+cat+")


def texts() -> Requests:
    options: list[tuple[str, dict[str, object]]] = [
        ("/tokenize", {"mode": "characters"}),
        ("/sentences", {}),
        ("/normalize", {"form": "nfkc", "lowercase": True, "spell_numbers": True}),
        ("/stem", {"algorithm": "lemma"}),
        ("/counts", {"limit": 10**9}),
        ("/bpe/train", {"merges": 10**9}),
        ("/bpe/encode", {"merges": [[a, b] for a in "abcdefgh" for b in "abcdefgh"]}),
    ]
    for text in [
        words(8),
        words(60),
        *map(repeated, ["a ", "A. ", "\u0301", "ﷺ", "🇬", "7" * 18 + " "]),
    ]:
        for route, fields in options:
            yield route, text[:12], {"text": text, **fields}


def comparisons() -> Requests:
    metrics: list[dict[str, object]] = [{"metric": name} for name in ["osa", "damerau", "typo"]]
    metrics.append({"costs": {"insert": 1000.001, "transpose": 1}})
    for metric in metrics:
        for length in [100_000, 35_000, 17_000]:
            for route in ["/distance", "/align"]:
                yield (
                    route,
                    f"{metric} at {length}",
                    {"source": word(length), "target": word(length), **metric},
                )
        for length in [1, 200]:
            many = [word(length) for _ in range((SIZE - 2000) // (length + 4))]
            yield (
                "/distance",
                f"{metric} pairs of {length}",
                {"pairs": list(zip(many[::2], many[1::2], strict=False)), **metric},
            )
            yield (
                "/nearest",
                f"{metric} at {length}",
                {"query": word(9 * length), "candidates": many, "limit": 10**9, **metric},
            )
    for name in ["levenshtein", "typo", "jaro_winkler", "trigram"]:
        for length, letters in [(1, "ab"), (12, "ab"), (60, "ab"), (12, "éü")]:
            many = [word(length, letters) for _ in range(SIZE // (4 * length + 8))]
            body = {"queries": many[:2000], "candidates": many, "metric": name, "limit": 1000}
            yield "/nearest", f"queries of {length} by {name}", body
            yield "/nearest", "normalized", {**body, "normalize": {}, "sort_words": True}
    yield "/nearest", "one huge symbol", {"query": ["a" * 2_000_000], "candidates": ["a"] * 400_000}
    yield (
        "/align",
        "huge symbols",
        {"source": ["a" * 10_000] * 300, "target": "b" * 150, "max_alignments": 1000},
    )
    yield (
        "/align",
        "local",
        {"source": word(12_000, "ab"), "target": word(12_000, "ab"), "mode": "local"},
    )
    yield "/align", "steps", {"source": "a" * 100_000, "target": "b", "steps": True}
    for length in [1, 2000]:
        pairs = [[word(length), word(length)] for _ in range(SIZE // (2 * length + 8))]
        yield "/wer", f"pairs of {length}", {"pairs": pairs, "unit": "char"}
    series = [draw.random() for _ in range(7400)]
    yield "/dtw", "no window", {"source": series, "target": series[::-1]}


def other_languages(tags: list[str]) -> Requests:
    for tag in tags:
        for text in [
            words(6, "enrstia"),
            words(14, "enrstia"),
            words(60, "enrstia"),
            repeated("a-"),
        ]:
            yield "/correct", f"{text[:12]} in {tag}", {"text": text, "language": tag}


if __name__ == "__main__":
    slowest: dict[str, tuple[float, int, str]] = {}
    lexicons = [flag for lexicon in sys.argv[1:] for flag in ("--lexicon", lexicon)]
    foreign = other_languages([lexicon.split("=")[0] for lexicon in sys.argv[1:]])
    cap = (4 if os.environ.get("SPELLD_MODEL") else 2) << 30
    with serve(*lexicons, wrapper=("prlimit", f"--as={cap}")) as server:
        peak = 0.0
        for route, name, body in chain(corrections(), foreign, texts(), comparisons()):
            status, seconds = server.post(route, body)
            if seconds > 2 or server.megabytes("VmHWM") > peak + 20:
                peak = server.megabytes("VmHWM")
                print(f"{route} {name!r}: {seconds:.1f} s, {peak:.0f} MB so far", flush=True)
            assert status in (200, 413 if route == "/v2/check" else 422), (route, name, status)
            slowest[route] = max(slowest.get(route, (0, 0, "")), (seconds, status, name))
        for route, (seconds, status, name) in slowest.items():
            print(f"{route:12} {seconds:.1f} s  {status}  {name!r}")
        print(f"peak {server.megabytes('VmHWM'):.0f} MB, left {server.megabytes('VmRSS'):.0f} MB")
