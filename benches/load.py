"""The service under load. usage: load.py rate|batch|memory|growth|replicas"""

import http.client
import json
import random
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from string import ascii_lowercase

from service import BINARY, Server, prose, serve, texts

SENTENCE = {
    "text": "The committee will meet on Friday to discuss the new budget and its anual report."
}

# What follows each sentence.
MARKUP = {
    ".txt": ". ",
    ".md": ". *A* `b`\n\n",
    ".html": ". <b>A</b><p>",
    ".mdx": ". *A* {b}\n\n",
    ".rst": ". *A* ``b``\n\n",
    ".adoc": ". *A* `b`\n\n",
    ".rs": ".\nlet a = 1; // ",
    ".tex": ". \\emph{A} $b$ ",
}

WRK_SCRIPT = """
if %s then wrk.method = "POST"; wrk.body = [[%s]] end
function done(summary, latency)
  local e = summary.errors
  io.write(string.format("%%f %%f %%f %%d\\n", summary.requests / summary.duration * 1e6,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3,
    e.connect + e.read + e.write + e.status + e.timeout))
end
"""

NGINX = """
daemon off; pid nginx.pid; events {}
http {
  access_log off; client_body_temp_path .; proxy_temp_path .;
  upstream spelld { server %s max_fails=0; server %s max_fails=0; keepalive 16; }
  server {
    listen %s; keepalive_requests 1000000;
    location / {
      proxy_pass http://spelld; proxy_http_version 1.1; proxy_set_header Connection "";
      proxy_next_upstream error timeout non_idempotent;
    }
  }
}
"""


def wrk(address: str, route: str, seconds: int) -> list[float]:
    """Requests a second, p50 and p99 in milliseconds, and failures, over 16 connections."""
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write(WRK_SCRIPT % (json.dumps(route == "/correct"), json.dumps(SENTENCE)))
        script.flush()
        command = [
            "wrk",
            "-t1",
            "-c16",
            f"-d{seconds}",
            "-s",
            script.name,
            f"http://{address}{route}",
        ]
        return [float(figure) for figure in subprocess.check_output(command).split()[-4:]]


@contextmanager
def meanwhile(*tasks: Callable[[], object]) -> Iterator[None]:
    """Repeats each task on a thread of its own."""
    done = threading.Event()

    def repeat(task: Callable[[], object]) -> None:
        while not done.is_set():
            task()

    threads = [threading.Thread(target=repeat, args=[task]) for task in tasks]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        done.set()
        for thread in threads:
            thread.join()


def rate(server: Server) -> None:
    def report(name: str, runs: list[list[float]]) -> None:
        rate, p50, p99, _ = map(statistics.median, zip(*runs, strict=True))
        failed = sum(run[3] for run in runs)
        print(f"{name}: {rate:.0f}/s, p50 {p50:.2f} ms, p99 {p99:.2f} ms, {failed:.0f} failed")

    rounds = [
        [wrk(server.address, route, 3) for route in ("/health", "/correct")] for _ in range(5)
    ]
    report("/health", [health for health, _ in rounds])
    report("/correct", [correct for _, correct in rounds])
    print(f"ratio {statistics.median(correct[0] / health[0] for health, correct in rounds):.2f}")
    document = {"text": prose(1_000_000)}
    with meanwhile(*[lambda: server.post("/correct", document)] * 2):
        report(
            "/correct beside 1 MB documents", [wrk(server.address, "/correct", 3) for _ in range(5)]
        )


def batch(server: Server) -> None:
    """The server's CPU time. The single requests share one connection."""
    short = [text for text in texts("PROSE") if len(text) < 100][:1000]
    connection = http.client.HTTPConnection(server.address)

    def seconds(bodies: list[object]) -> float:
        before = server.cpu_seconds()
        for body in bodies:
            connection.request("POST", "/correct", json.dumps(body).encode())
            reply = connection.getresponse()
            assert reply.read() and reply.status == 200
        return server.cpu_seconds() - before

    singles: list[object] = [{"text": text} for text in short]
    ratios = [seconds([{"texts": short}]) / seconds(singles) for _ in range(9)]
    print(f"{len(short)} texts as a batch, over as many requests: {statistics.median(ratios):.2f}")

    draw = random.Random(1)
    words = ["".join(draw.choices(ascii_lowercase, k=draw.randint(5, 12))) for _ in range(10_000)]
    with_words = statistics.median(seconds([{**SENTENCE, "words": words}]) for _ in range(31))
    print(f"a sentence with 10,000 words: {1000 * with_words:.1f} ms")


def memory(server: Server) -> None:
    server.post("/correct", SENTENCE)
    print(f"after the first request: {server.megabytes():.0f} MB")
    for word in texts("MISSPELLINGS"):
        server.post("/correct", {"text": word})
    print(f"after the misspellings: {server.megabytes():.0f} MB")
    text, statuses = prose(1_000_000), Counter[int]()
    requests = [
        ("/correct", {"text": text}),
        ("/correct", {"text": text[:50_000], "format": "markdown", "words": ["frobnicator"]}),
        ("/tokenize", {"text": text[:200_000]}),
        ("/align", {"source": text[:5000], "target": text[50:5100]}),
        ("/bpe/train", {"text": text[:200_000], "merges": 500}),
        ("/distance", {"source": 1}),
    ]
    with meanwhile(
        *[lambda: statuses.update([server.post(*request)[0] for request in requests])] * 2
    ):
        for minute in range(1, 6):
            wrk(server.address, "/correct", 60)
            now, peak = server.megabytes(), server.megabytes("VmHWM")
            print(f"minute {minute}: {now:.0f} MB, peak {peak:.0f} MB", flush=True)
    print(dict(statuses))


def growth() -> None:
    """A peak never falls, so each size gets a server of its own."""
    for size in [400_000, 4_000_000]:
        with serve() as server:
            server.post("/correct", {"text": prose(40_000)})
            before = server.megabytes("VmHWM")
            status, _ = server.post("/correct", {"text": prose(size)})
            print(f"{size} characters: {status}, {server.megabytes('VmHWM') - before:.1f} MB more")


def file_growth() -> None:
    """`spelld check` on prose of two sizes, in each format, beyond what a tiny file takes."""

    def cost(path: Path, size: int) -> tuple[float, float]:
        # In LaTeX, a `%` would hide the rest.
        text = prose(size).replace("%", "").replace(". ", MARKUP[path.suffix])
        path.write_text(text, encoding="utf-8")
        # A child of this process would start with our own peak of memory.
        command = ["time", "--format", "%M", str(BINARY), "check", str(path)]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, check=False)
        return time.perf_counter() - start, int(done.stderr.split()[-1])

    with tempfile.TemporaryDirectory() as folder:
        for ending in MARKUP:
            runs = [
                [cost(Path(folder, "a" + ending), size) for _ in range(3)]
                for size in [40_000, 440_000, 4_040_000]
            ]
            tiny, small, large = (list(map(min, zip(*costs, strict=True))) for costs in runs)
            seconds, memory = (
                (c - a) / (b - a) for a, b, c in zip(tiny, small, large, strict=True)
            )
            print(f"check {ending:5} at 10 times the size: time {seconds:.1f}, memory {memory:.1f}")


def free_address() -> str:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return f"127.0.0.1:{listener.getsockname()[1]}"


def replicas() -> None:
    front, addresses, restarts = free_address(), [free_address(), free_address()], 0
    with tempfile.TemporaryDirectory() as folder, ExitStack() as first, ExitStack() as second:
        running = list(zip([first, second], addresses, strict=True))
        for stack, address in running:
            stack.enter_context(serve(address=address))

        def restart_in_turn() -> None:
            nonlocal restarts
            for stack, address in running:
                time.sleep(1)
                stack.close()
                stack.enter_context(serve(address=address))
                restarts += 1

        Path(folder, "nginx.conf").write_text(NGINX % (*addresses, front))
        with subprocess.Popen(
            ["nginx", "-p", folder, "-c", "nginx.conf", "-e", "error.log"]
        ) as nginx:
            try:
                time.sleep(1)
                with meanwhile(restart_in_turn):
                    rate, _, _, failed = wrk(front, "/correct", 20)
            finally:
                nginx.terminate()
    print(f"about {rate * 20:.0f} requests over {restarts} restarts: {failed:.0f} failed")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["growth"]:
            growth()
            file_growth()
        case ["replicas"]:
            replicas()
        case ["rate" | "batch" | "memory" as name]:
            with serve() as server:
                {"rate": rate, "batch": batch, "memory": memory}[name](server)
        case _:
            sys.exit(__doc__)
