"""The page's server, as a user starts it: ``python -m benchmarks.web``.

A warm question is timed against a route that does nothing, turn by turn on one connection. Then 20
clients ask a second, cold server at once, and must get what one client got from the first.
"""

import http.client
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from urllib.parse import urlencode, urlsplit

CLIENTS, TURNS, MOST_TIMES = 20, 500, 5.0
NOTHING = "/api/version"
TIMED = (
    {"solute": "caffeine", "solvent": "water"},
    {"solute": "glucose", "solvent": "PBS"},
    {"solute": "toluene", "solvent": "methanol:water 70:30 v/v"},
)
SHARED = [
    *(f"/api/dilute?{urlencode(pair | {'T': T})}" for pair in TIMED for T in ("10C", "37C")),
    *(f"/api/self?liquid={name}&T={T}" for name in ("decane", "anisole") for T in (290, 320)),
    "/api/dilute?solute=lysozyme&solvent=seawater",
    "/api/dilute?solute=cafeine&solvent=water",
    "/api/mutual?solute=ethanol&solvent=water&x=0:1:11",
    "/api/compare?solute=benzene&solvent=hexane",
    "/api/size?D=5.2e-10&solvent=D2O",
    "/api/structure?smiles=CC(=O)Nc1ccc(O)cc1",
]


@contextmanager
def serving() -> Iterator[str]:
    """The address of a new server on a free port of this machine."""
    command = [sys.executable, "-m", "fickian", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if "://" in word)
        finally:
            server.terminate()


def connect(address: str) -> closing[http.client.HTTPConnection]:
    return closing(http.client.HTTPConnection(urlsplit(address).netloc, timeout=300))


def get(connection: http.client.HTTPConnection, path: str) -> tuple[int, bytes]:
    connection.request("GET", path)
    response = connection.getresponse()
    return response.status, response.read()


def ask_all(address: str, seed: int) -> dict[str, tuple[int, bytes]]:
    """One client's answers, asked in an order of its own."""
    paths = random.Random(seed).sample(SHARED, len(SHARED))
    with connect(address) as connection:
        return {path: get(connection, path) for path in paths}


def ask_at_once(address: str) -> list[dict[str, tuple[int, bytes]]]:
    with ThreadPoolExecutor(CLIENTS) as pool:
        return list(pool.map(partial(ask_all, address), range(CLIENTS)))


def warm_question(solute: str, solvent: str) -> tuple[float, float]:
    """Median seconds of the question, and of the route that does nothing.

    The names' reading and the solute's constants are cached, but no answer: each turn has a
    temperature of its own.
    """
    seconds: tuple[list[float], list[float]] = ([], [])
    with serving() as address, connect(address) as connection:
        for turn in range(TURNS):
            query = urlencode({"solute": solute, "solvent": solvent, "T": 290 + 20 * turn / TURNS})
            for path, times in zip((f"/api/dilute?{query}", NOTHING), seconds, strict=True):
                start = time.perf_counter()
                status, body = get(connection, path)
                times.append(time.perf_counter() - start)
                if status != 200:
                    raise RuntimeError(f"{path} failed: {body.decode()}")
    return statistics.median(seconds[0]), statistics.median(seconds[1])


def clients_that_agree() -> int:
    """How many of those that ask a cold server at once get what one client gets from another."""
    with serving() as address:
        alone = ask_all(address, 0)
    with serving() as address:
        return sum(answers == alone for answers in ask_at_once(address))


def main() -> int:
    ratios = []
    for pair in TIMED:
        question, nothing = warm_question(**pair)
        ratios.append(question / nothing)
        print(
            f"{pair['solute']} in {pair['solvent']}: {1e3 * question:.2f} ms, "
            f"{ratios[-1]:.1f} times the {1e3 * nothing:.2f} ms of a route that does nothing"
        )
    same = clients_that_agree()
    print(f"{same} of {CLIENTS} clients at once got the same {len(SHARED)} answers as one alone")
    return int(max(ratios) > MOST_TIMES or same < CLIENTS)


if __name__ == "__main__":
    sys.exit(main())
