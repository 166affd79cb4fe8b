"""5,000 merges on 1 MB, over HTTP, beside the package `tokenizers` 0.23 on one thread."""

import os
import statistics
import time

from service import prose, serve
from tokenizers import Tokenizer, models, pre_tokenizers, trainers

MERGES = 5000


def theirs(text: str) -> float:
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.WhitespaceSplit()
    trainer = trainers.BpeTrainer(vocab_size=MERGES + len(set(text)), show_progress=False)
    start = time.perf_counter()
    tokenizer.train_from_iterator([text], trainer)
    return time.perf_counter() - start


if __name__ == "__main__":
    os.environ["TOKENIZERS_PARALLELISM"] = "false"
    text, ratios = prose(1_000_000), []
    with serve() as server:
        for _ in range(9):
            status, seconds = server.post("/bpe/train", {"text": text, "merges": MERGES})
            assert status == 200
            ratios.append(seconds / theirs(text))
    print(f"ratio {statistics.median(ratios):.2f}")
