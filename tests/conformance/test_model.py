"""The real DistilBERT, which is downloaded on first use, in each place that takes `--model`."""

import json
import os
import subprocess
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import BINARY, CORPORA, needs_corpora, serve

MODEL = "distilbert/distilbert-base-uncased"
FLOOR = 66
DOUBTFUL = "Mine is much bigger then yours, and I would like to no why. "


def spelld(*arguments, text="", **variables):
    environment = {**os.environ, **variables}
    command = [BINARY, *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, env=environment)


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    """A cache that the model has been downloaded into."""
    folder = tmp_path_factory.mktemp("hub")
    done = spelld("check", "--model", MODEL, "-", text="All is well.", HF_HUB_CACHE=str(folder))
    assert done.returncode == 0 and "model.safetensors" in done.stderr, done.stderr
    return folder


@pytest.fixture(scope="module")
def snapshot(hub):
    return next(hub.glob("*/snapshots/*"))


def test_it_works_offline_once_it_is_cached(hub, tmp_path):
    flags = ["check", "--model", MODEL, "--output", "brief", "-"]
    done = spelld(*flags, text=DOUBTFUL, HF_HUB_CACHE=str(hub), HF_HUB_OFFLINE="1")
    assert "then -> than" in done.stdout
    done = spelld(*flags, HF_HUB_CACHE=str(tmp_path), HF_HUB_OFFLINE="1")
    assert done.returncode == 2 and "HF_HUB_OFFLINE is set" in done.stderr


def test_another_model_is_refused_with_the_two_that_are_known():
    error = spelld("check", "--model", "gpt2", "-").stderr
    assert "FacebookAI/roberta-base" in error and MODEL in error


@pytest.mark.parametrize("name", ["config.json", "tokenizer.json", "model.safetensors"])
@pytest.mark.parametrize("length", [None, 0, 300], ids=["missing", "empty", "cut off"])
def test_a_bad_file_is_named(snapshot, tmp_path, name, length):
    for file in snapshot.iterdir():
        if file.name != name:
            (tmp_path / file.name).symlink_to(file)
        elif length is not None:
            with file.open("rb") as whole:
                (tmp_path / name).write_bytes(whole.read(length))
    done = spelld("check", "--model", str(tmp_path), "-")
    assert done.returncode == 2 and name in done.stderr, done.stderr


def test_a_request_says_what_the_model_saw_and_may_go_without(snapshot, server):
    with serve("--model", snapshot, "--max-model-checks", "1") as limited:
        reply = limited.post("/correct", text=DOUBTFUL)
        assert reply["model"]["name"] == MODEL
        assert reply["model"]["checked"] == 1 and reply["model"]["skipped"] > 0
        assert reply == limited.post("/correct", text=DOUBTFUL)
        without = limited.post("/correct", text=DOUBTFUL, use_model=False)
        assert without == server.post("/correct", text=DOUBTFUL)
        metrics = urllib.request.urlopen(limited.url + "/metrics").read().decode()
        assert "spelld_model_words_total 2" in metrics


def test_a_full_queue_is_refused_and_holds_up_nothing_else(snapshot):
    with serve("--model", snapshot, "--max-model-queue", "0") as busy:

        def status(number):
            try:
                busy.post("/correct", text=DOUBTFUL * 8, use_model=number % 4 > 0)
            except urllib.error.HTTPError as error:
                return error.code
            return 200

        with ThreadPoolExecutor(12) as pool:
            statuses = list(pool.map(status, range(12)))
    assert statuses[::4] == [200] * 3 and set(statuses) == {200, 503}


@needs_corpora
def test_it_finds_more_than_the_embedded_model_does(snapshot, tmp_path):
    rows = (CORPORA / "web.jsonl").read_text(encoding="utf-8").splitlines()
    corpus = Path(tmp_path, "web.jsonl")
    with_errors = [row for row in rows if json.loads(row)["errors"]]
    corpus.write_text("\n".join(with_errors[:200]), encoding="utf-8")

    def first(*flags):
        fields = spelld("score", *flags, str(corpus)).stdout.split()
        return float(fields[fields.index("first") + 1])

    assert first("--model", str(snapshot)) >= max(FLOOR, first() + 2)
