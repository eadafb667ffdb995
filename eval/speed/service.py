"""Load `speller serve` on loopback, check every answer, and time it beside the library.

    python -m eval.speed.service [--requests 10000] [--clients 16]

Each request holds its own number, so an answer that goes to the wrong client is seen. The clients
share one process and keep their connections. It exits with 1 if any answer is lost or wrong.
"""

import argparse
import asyncio
import json
import random
import re
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from speller import Speller
from speller.evaluation import read_corpus

BATCH = 100
_CORPUS = Path("data/errors/pt-BR/nilc-ugc.xml")


class Run(NamedTuple):
    """The answer to each request, None if there was none, and how long each and all took."""

    answers: list[object]
    latencies: list[float]
    seconds: float


@contextmanager
def serving(*options: str) -> Iterator[tuple[int, "subprocess.Popen[str]"]]:
    """The port and the process of a service on loopback, which ends with the block."""
    command = [sys.executable, "-m", "speller", "serve", "--no-config", "--port", "0", *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        try:
            line = process.stdout.readline() if process.stdout else ""
            if not (found := re.search(r"http://127\.0\.0\.1:(\d+)/", line)):
                raise RuntimeError(f"the service did not start: {line}")
            yield int(found[1]), process
        finally:
            process.terminate()


def load(port: int, path: str, bodies: Sequence[object], clients: int) -> Run:
    """Post all the `bodies`. Each client sends its next as soon as it has an answer."""
    answers: list[object] = [None] * len(bodies)
    latencies: list[float] = []
    waiting = enumerate([json.dumps(body).encode() for body in bodies])

    async def client() -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for index, body in waiting:
            start = time.perf_counter()
            head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
            writer.write(head.encode() + body)
            headers = await reader.readuntil(b"\r\n\r\n")
            length = int(re.findall(rb"(?i)content-length: (\d+)", headers)[0])
            reply = await reader.readexactly(length)
            latencies.append(time.perf_counter() - start)
            answers[index] = json.loads(reply)
        writer.close()

    async def everyone() -> None:
        await asyncio.gather(*(client() for _ in range(clients)), return_exceptions=True)

    start = time.perf_counter()
    asyncio.run(everyone())
    return Run(answers, latencies, time.perf_counter() - start)


def corrected(answer: object) -> list[str]:
    """The corrected texts in an answer of either route."""
    if not isinstance(answer, dict):
        return []
    return [result.get("corrected") for result in answer.get("results", [answer])]


def in_library(batches: Sequence[list[str]]) -> Run:
    speller = Speller("pt-BR")
    speller.check("A first call opens the model.")
    latencies = []
    for batch in batches:
        start = time.perf_counter()
        speller.check(batch[0]) if len(batch) == 1 else list(speller.check_many(batch))
        latencies.append(time.perf_counter() - start)
    return Run([list(speller.correct_many(batch)) for batch in batches], latencies, sum(latencies))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--requests", type=int, default=10_000)
    parser.add_argument("--clients", type=int, default=16)
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    arguments = parser.parse_args()
    sentences = [" ".join(s.tokens) for s in read_corpus(arguments.shared / _CORPUS)]
    drawn = random.Random(0).choices(sentences, k=arguments.requests)
    texts = [f"{text} {number}" for number, text in enumerate(drawn)]
    print(f"{len(texts):,} texts of {sum(len(t.split()) for t in texts) / len(texts):.0f} tokens\n")
    print("| Caller | Texts a second | Median | 99th percentile | Lost or wrong |")
    print("| --- | ---: | ---: | ---: | ---: |")
    faults = 0
    for size, clients in (1, [1, arguments.clients]), (BATCH, [arguments.clients]):
        batches = [texts[start : start + size] for start in range(0, len(texts), size)]
        each = "a text a call" if size == 1 else f"{size} texts a call"
        library = in_library(batches)
        _print_row(f"Library, {each}", library, len(texts), "")
        path = "/v1/correct" if size == 1 else "/v1/correct-many"
        bodies = [{"text": batch[0]} if size == 1 else {"texts": batch} for batch in batches]
        for count in clients:
            with serving() as (port, _):
                run = load(port, path, bodies, count)
            wrong = sum(
                corrected(a) != b for a, b in zip(run.answers, library.answers, strict=True)
            )
            who = "1 client" if count == 1 else f"{count} clients"
            _print_row(f"Service, {each}, {who}", run, len(texts), f"{wrong} of {len(bodies):,}")
            faults += wrong
    sys.exit(bool(faults))


def _print_row(name: str, run: Run, texts: int, wrong: str) -> None:
    ranked = sorted(run.latencies) or [0.0]
    median, tail = (f"{1000 * ranked[int(share * len(ranked))]:.2f} ms" for share in (0.5, 0.99))
    print(f"| {name} | {texts / run.seconds:,.0f} | {median} | {tail} | {wrong} |", flush=True)


if __name__ == "__main__":
    main()
