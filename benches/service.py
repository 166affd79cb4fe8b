"""What the benchmarks over HTTP share: a release build on a loopback port."""

import http.client
import json
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

BINARY = Path(os.environ.get("BINARY", Path(__file__).parents[1] / "target/release/spelld"))


@dataclass
class Server:
    address: str
    pid: int

    def post(self, route: str, body: object) -> tuple[int, float]:
        """The status of the reply, and the seconds until it was read whole."""
        text = (
            body
            if isinstance(body, str)
            else json.dumps(body, ensure_ascii=False, separators=(",", ":"))
        )
        connection = http.client.HTTPConnection(self.address, timeout=60)
        payload, start = text.encode(), time.perf_counter()
        connection.request("POST", route, payload)
        reply = connection.getresponse()
        reply.read()
        connection.close()
        return reply.status, time.perf_counter() - start

    def ask(self, route: str, body: object) -> Any:
        """The reply to a request that must succeed."""
        connection = http.client.HTTPConnection(self.address, timeout=60)
        connection.request("POST", route, json.dumps(body))
        reply = connection.getresponse()
        answer = json.load(reply)
        connection.close()
        assert reply.status == 200, answer
        return answer

    def cpu_seconds(self) -> float:
        threads = Path(f"/proc/{self.pid}/task").glob("*/schedstat")
        return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

    def megabytes(self, field: str = "VmRSS") -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) * 1024 / 1e6


@contextmanager
def serve(
    *flags: str, address: str = "127.0.0.1:0", wrapper: tuple[str, ...] = ()
) -> Iterator[Server]:
    """Requests are logged as usual, and the log is thrown away. Rounds repeat their texts, so no
    word is remembered unless the flags ask for that."""
    environment = {**os.environ, "SPELLD_MAX_CACHE": "0"}
    command = [*wrapper, str(BINARY), "--listen", address, *flags]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, env=environment
    ) as process:
        try:
            assert process.stdout
            yield Server(process.stdout.readline().split("//")[1].strip(), process.pid)
        finally:
            process.terminate()


def texts(variable: str) -> list[str]:
    """The lines of the file that `variable` names. Of a JSON line, its `text`."""
    lines = Path(os.environ[variable]).read_text(encoding="utf-8").splitlines()
    return [json.loads(line)["text"] if line.startswith("{") else line for line in lines]


def prose(size: int) -> str:
    text = " ".join(texts("PROSE")) + " "
    return (text * (size // len(text) + 1))[:size]
