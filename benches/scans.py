"""`mode: ocr`: its speed beside `mode: prose`, and what it does to real scans and PDFs.

usage: scans.py speed CORPUS.jsonl
       scans.py manual LANGUAGE MANUAL.pdf MANUAL.txt [FLAG...]

`manual` gives word error rates, before and after. For pdftotext the reference is the manual's
edition in plain text. For Tesseract, which reads coarse pictures of some pages, it is their text in
the PDF. The flags go to spelld, to load the language.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from service import BINARY, Server, serve

ROUNDS = 7
FIRST_PAGE, LAST_PAGE, DOTS_PER_INCH = 11, 26, 90
TESSERACT_LANGUAGES = {"en": "eng", "de": "deu", "fr": "fra"}
LIMITS = ("--request-timeout", "60", "--max-work", "40000000000")


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def learn(text: str, folder: Path, *flags: str) -> None:
    """Writes the profile `own`."""
    (folder / "raw.text").write_text(text, encoding="utf-8")
    inputs = [folder / "raw.text", "--format", "plain", *flags]
    output_of(BINARY, "learn", "--mode", "ocr", *inputs, "-o", folder / "own.profile")


def cpu_seconds(server: Server, texts: list[str], options: dict[str, str]) -> float:
    start = server.cpu_seconds()
    for text in texts:
        server.ask("/correct", {"text": text, **options})
    return server.cpu_seconds() - start


def speed(corpus: Path, folder: Path) -> None:
    texts = [json.loads(line)["text"] for line in corpus.read_text("utf-8").split("\n") if line]
    words = sum(len(text.split()) for text in texts)
    learn("\n\n".join(texts), folder)
    with serve("--profiles", str(folder)) as server:
        for options in ({"mode": "ocr"}, {"mode": "ocr", "profile": "own"}):
            rounds = [
                (cpu_seconds(server, texts, {}), cpu_seconds(server, texts, options))
                for _ in range(ROUNDS)
            ]
            ratio = statistics.median(scan / prose for prose, scan in rounds)
            each = 1e6 * statistics.median(scan for _, scan in rounds) / words
            print(f"{options}: {ratio:.1f} times as long as prose, {each:.0f} µs a word")


def by_tesseract(pdf: Path, language: str, folder: Path) -> str:
    pages = ["-f", FIRST_PAGE, "-l", LAST_PAGE]
    output_of("pdftoppm", "-gray", "-r", DOTS_PER_INCH, *pages, pdf, folder / "page")
    flags = ["-l", TESSERACT_LANGUAGES[language]]
    return "".join(output_of("tesseract", it, "-", *flags) for it in sorted(folder.glob("*.pgm")))


def error_rates(raw: str, reference: str, language: str, folder: Path, flags: list[str]) -> str:
    learn(raw, folder, "--language", language, *flags)
    with serve("--profiles", str(folder), *LIMITS, *flags) as server:
        request = {"text": raw, "language": language, "mode": "ocr"}
        replies = [server.ask("/correct", request | it) for it in ({}, {"profile": "own"})]
        rates = [
            server.ask("/wer", {"reference": reference, "hypothesis": text, "normalize": {}})["wer"]
            for text in [raw, *(reply["corrected"] for reply in replies)]
        ]
    return "raw {:.3%}, corrected {:.3%}, with its profile {:.3%}".format(*rates)


def manual(language: str, pdf: Path, plain: Path, folder: Path, flags: list[str]) -> None:
    extracted = output_of("pdftotext", pdf, "-")
    print("pdftotext:", error_rates(extracted, plain.read_text("utf-8"), language, folder, flags))
    scanned = by_tesseract(pdf, language, folder)
    printed = output_of("pdftotext", "-f", FIRST_PAGE, "-l", LAST_PAGE, "-layout", pdf, "-")
    print("Tesseract:", error_rates(scanned, printed, language, folder, flags))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        match sys.argv[1:]:
            case ["speed", corpus]:
                speed(Path(corpus), Path(temporary))
            case ["manual", language, pdf, plain, *flags]:
                manual(language, Path(pdf), Path(plain), Path(temporary), flags)
            case _:
                sys.exit(__doc__)
