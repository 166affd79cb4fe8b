"""A model's log probabilities and time beside PyTorch's, on the same windows and one thread.

usage: model.py NAME TEXT_FILE [FIXTURE.json]

It needs `torch` and `transformers`, and `cargo build --release --features train,model`. With a
third argument, it writes a few of the clozes there, with PyTorch's answers.
"""

import json
import os
import random
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import torch
from service import BINARY
from transformers import AutoModelForMaskedLM, AutoTokenizer

CLOZES = 60
BATCH = 10
IN_FIXTURE = 8

Cloze = dict[str, Any]
Window = tuple[tuple[int, ...], int]  # its pieces, and the place that is asked about


def clozes(text: str) -> list[Cloze]:
    words, draw = re.findall(r"[A-Za-z][A-Za-z',.]*", text), random.Random(1)
    found = []
    for at in draw.sample(range(12, len(words) - 10), CLOZES):
        before, after = " ".join(words[at - 12 : at]), " ".join(words[at + 1 : at + 10])
        fillers = [words[at], draw.choice(words)]
        found.append({"before": before + " ", "fillers": fillers, "after": " " + after})
    return found


def steps(tokenizer: Any, cloze: Cloze, filler: str) -> list[tuple[Window, int]]:
    """Each piece of the filler, with the window in which those to its right are still masked."""
    texts = [cloze["before"].rstrip(), " " + filler, cloze["after"]]
    before, own, after = (tokenizer.encode(text, add_special_tokens=False) for text in texts)
    found = []
    for done, piece in enumerate(own):
        gap = own[:done] + [tokenizer.mask_token_id] * (len(own) - done)
        pieces = (tokenizer.cls_token_id, *before, *gap, *after, tokenizer.sep_token_id)
        found.append(((pieces, 1 + len(before) + done), piece))
    return found


def by_pytorch(name: str, asked: list[Cloze]) -> tuple[list[list[float]], float]:
    """Windows of like length go in one batch, and the output layer sees only the asked places."""
    torch.set_num_threads(1)
    tokenizer = AutoTokenizer.from_pretrained(name)
    model = AutoModelForMaskedLM.from_pretrained(name).eval()
    plans = [[steps(tokenizer, cloze, filler) for filler in cloze["fillers"]] for cloze in asked]
    windows = {window for plan in plans for filler in plan for window, _ in filler}
    in_order = sorted(windows, key=lambda window: (len(window[0]), window))

    def head(rows: Any) -> Any:
        if hasattr(model, "lm_head"):
            return model.lm_head(rows)
        inner = model.activation(model.vocab_transform(rows))
        return model.vocab_projector(model.vocab_layer_norm(inner))

    scores: dict[Any, Any] = {}
    start = time.perf_counter()
    with torch.inference_mode():
        for first in range(0, len(in_order), BATCH):
            batch = in_order[first : first + BATCH]
            ids = {"input_ids": [list(pieces) for pieces, _ in batch]}
            rows = model.base_model(**tokenizer.pad(ids, return_tensors="pt")).last_hidden_state
            rows = rows[range(len(batch)), [place for _, place in batch]]
            scores.update(zip(batch, head(rows).log_softmax(-1), strict=True))
    seconds = time.perf_counter() - start
    return [
        [sum(float(scores[window][piece]) for window, piece in filler) for filler in plan]
        for plan in plans
    ], seconds


if __name__ == "__main__":
    name, asked = sys.argv[1], clozes(Path(sys.argv[2]).read_text(encoding="utf-8"))
    command = [f"{BINARY}-train", "fill", name]
    environment = {**os.environ, "RAYON_NUM_THREADS": "1"}
    ours = json.loads(
        subprocess.check_output(command, input=json.dumps(asked).encode(), env=environment)
    )
    theirs, seconds = by_pytorch(name, asked)
    gaps = [
        abs(filled["log_probability"] - expected)
        for answer, row in zip(ours["answers"], theirs, strict=True)
        for filled, expected in zip(answer, row, strict=True)
    ]
    print(f"{ours['windows']} windows, {1000 * ours['seconds'] / ours['windows']:.0f} ms each")
    print(
        f"time over PyTorch's {ours['seconds'] / seconds:.2f}, largest difference {max(gaps):.5f}"
    )
    if len(sys.argv) > 3:
        fixture = [asked[:IN_FIXTURE], theirs[:IN_FIXTURE]]
        Path(sys.argv[3]).write_text(json.dumps(fixture, indent=1) + "\n", encoding="utf-8")
