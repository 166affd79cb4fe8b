"""`spelld check` beside `typos`, on files with marked typos; and the language server.

usage: files.py DOCUMENTS.jsonl [MIN_PROBABILITY...]
"""

import json
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate
from pathlib import Path
from typing import IO, Any

from service import BINARY

ROUNDS = 15

# A document's number, the span in code points, and the first suggestion.
Finding = tuple[int, int, int, str]


def output(folder: Path, *command: str | Path) -> list[Any]:
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


def line_start(text: str, line: int) -> int:
    return sum(len(earlier) + 1 for earlier in text.split("\n")[: line - 1])


def number_of(path: str) -> int:
    return int(Path(path).parts[0])


def ours(folder: Path, rows: list[Any], *flags: str) -> Iterator[Finding]:
    for found in output(folder, BINARY, "check", "--output", "json", *flags):
        number = number_of(found["path"])
        start = line_start(rows[number]["text"], found["line"]) + found["column"] - 1
        first = found["suggestions"][0]["text"] if found["suggestions"] else ""
        yield number, start, start + len(found["word"]), first


def theirs(folder: Path, rows: list[Any]) -> Iterator[Finding]:
    for found in output(folder, "typos", "--format", "json"):
        number = number_of(found["path"])
        text = rows[number]["text"]
        start = line_start(text, found["line_num"])
        start += len(text[start:].encode()[: found["byte_offset"]].decode())
        yield number, start, start + len(found["typo"]), found["corrections"][0]


def score(rows: list[Any], findings: Iterator[Finding]) -> tuple[float, float]:
    """The percentage of the typos that get the right word, and false findings in 1,000 words."""
    right, false = set(), 0
    for number, start, end, first in findings:
        row = rows[number]
        text, near = (
            row["text"],
            [error for error in row["errors"] if error[0] < end and start < error[1]],
        )
        false += not near and not any(a < end and start < b for a, b in row["unsure"])
        fixed = (text[:start] + first + text[end:]).lower()
        right |= {
            (number, a) for a, b, meant in near if (text[:a] + meant + text[b:]).lower() == fixed
        }
    errors, words = sum(len(row["errors"]) for row in rows), sum(row["words"] for row in rows)
    return 100 * len(right) / errors, 1000 * false / words


def path_of(folder: Path, number: int, row: Any) -> Path:
    """A row without a path is a Markdown document."""
    return folder / str(number) / Path(row.get("path", "document.md")).name


def changes(number: int, before: str, after: str) -> Iterator[Finding]:
    """The runs of words that differ in more than their case."""
    old, new = (re.split(r"(\W)", text) for text in (before, after))
    starts = [0, *accumulate(map(len, old))]
    for kind, a, b, c, d in SequenceMatcher(None, old, new).get_opcodes():
        typed, meant = "".join(old[a:b]), "".join(new[c:d])
        if kind != "equal" and typed.lower() != meant.lower():
            yield number, starts[a], starts[b], meant


def written(folder: Path, rows: list[Any]) -> tuple[int, int]:
    """Runs `--write`. Returns how many of its changes mend a typo, and how many it makes."""
    subprocess.run([BINARY, "check", "--write"], cwd=folder, capture_output=True, check=False)
    right = made = 0
    for number, row in enumerate(rows):
        after = path_of(folder, number, row).read_bytes().decode()
        if after == row["text"]:
            continue
        for change in changes(number, row["text"], after):
            found, _ = score(rows, iter([change]))
            is_unsure = any(a < change[2] and change[1] < b for a, b in row["unsure"])
            right += found > 0
            made += not is_unsure
    return right, made


def write_out(corpus: Path, folder: Path) -> list[Any]:
    rows = [json.loads(line) for line in corpus.read_text(encoding="utf-8").split("\n") if line]
    for number, row in enumerate(rows):
        path = path_of(folder, number, row)
        path.parent.mkdir()
        path.write_bytes(row["text"].encode())
    return rows


def cpu_seconds(folder: Path, *command: str | Path) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(command, cwd=folder, capture_output=True, check=False)
    return float(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)


def race(name: str, folder: Path) -> None:
    rounds = [
        (cpu_seconds(folder, BINARY, "check"), cpu_seconds(folder, "typos")) for _ in range(ROUNDS)
    ]
    seconds = statistics.median(ours for ours, _ in rounds)
    ratio = statistics.median(ours / theirs for ours, theirs in rounds)
    print(f"CPU time on {name}: {seconds:.3f} s, ratio {ratio:.2f}")


def tell(sink: IO[bytes], message: dict[str, object]) -> None:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    sink.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
    sink.flush()


def hear(source: IO[bytes]) -> Any:
    length = int(source.readline().split()[1])
    return json.loads(source.read(2 + length))


def keystrokes(folder: Path, text: str) -> Iterator[float]:
    """The seconds from each keystroke to its diagnostics."""
    with subprocess.Popen([BINARY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        tell(server.stdin, {"id": 1, "method": "initialize", "params": {"capabilities": {}}})
        hear(server.stdout)
        item = {"uri": (folder / "long.md").as_uri(), "languageId": "markdown", "version": 0}
        tell(
            server.stdin,
            {"method": "textDocument/didOpen", "params": {"textDocument": {**item, "text": text}}},
        )
        hear(server.stdout)
        for version in range(1, 201):
            at, start = {"line": version, "character": 0}, time.perf_counter()
            changes = [{"range": {"start": at, "end": at}, "text": "x"}]
            params = {"textDocument": {**item, "version": version}, "contentChanges": changes}
            tell(server.stdin, {"method": "textDocument/didChange", "params": params})
            assert hear(server.stdout)["params"]["version"] == version
            yield time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = write_out(Path(sys.argv[1]), folder)
        texts = [row["text"] for row in rows]
        runs = {"typos": theirs(folder, rows), "spelld check": ours(folder, rows)}
        runs |= {f"  from {p}": ours(folder, rows, "--min-probability", p) for p in sys.argv[2:]}
        for label, findings in runs.items():
            print("{:14} found {:.1f}%  false {:.2f}".format(label, *score(rows, findings)))

        race("the documents", folder)
        with tempfile.TemporaryDirectory() as other:
            Path(other, "line.md").write_text("We meet on Friday to discuss the anual report.\n")
            race("one line", Path(other))

        long = ""
        for text in texts:
            long += text + "\n\n" if len(long.split()) < 10_000 else ""
        delays = sorted(keystrokes(folder, long))
        median, worst, words = 1000 * delays[100], 1000 * delays[-1], len(long.split())
        print(f"keystroke in {words} words: median {median:.1f} ms, worst {worst:.1f} ms")
