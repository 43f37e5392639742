"""Speed as a ratio to a peer measured in the same run: ``python -m benchmarks.speed [NAME...]``.

Ours and the peer's take turns, and the best time of each counts. Memory is as Linux reports it.
"""

import compileall
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from polykin.properties.diffusion import DL_Wilke_Chang
from rdkit import Chem

import fickian
from benchmarks import web, workloads

MILLION = 1_000_000

# Linux carries a parent's peak memory over to its child, so a small process must be the parent.
_PEAK_OF = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Result(NamedTuple):
    work: str
    ours: float
    peer: float
    target: float
    megabytes: float | None = None


def _new_process(work: str, target: float, *arguments: str, status: int = 0) -> Result:
    ours = _fickian(*arguments)
    peer = [sys.executable, "-c", "from thermo import Chemical; Chemical('toluene').mul"]
    times = _race(lambda: _run(ours, status), lambda: _run(peer), rounds=7)
    return Result(f"new process, {work}", *times, target, _peak_megabytes(ours))


def start_up(_: Path) -> Result:
    return _new_process("a common name", 0.35, "dilute", "caffeine", "water")


def drug_name(_: Path) -> Result:
    return _new_process("a drug's name", 0.6, "dilute", "ketoconazole", "water")


def rare_name(_: Path) -> Result:
    return _new_process("a rare name", 0.6, "dilute", "2-bromo-4-nitroanisole", "water")


def misspelt_name(_: Path) -> Result:
    return _new_process("a misspelt name", 1.0, "dilute", "ketoconazol", "water", status=2)


def mixture(_: Path) -> Result:
    return _new_process("a mixture", 0.6, "mutual", "methanol", "water", "-x", "0.3")


def buffer(_: Path) -> Result:
    ours, peer = (_fickian("dilute", "glucose", medium) for medium in ("PBS", "water"))
    times = _race(lambda: _run(ours), lambda: _run(peer), rounds=15)
    return Result("new process, PBS beside water", *times, 1.2, _peak_megabytes(ours))


def equation(_: Path) -> Result:
    T, viscosity = _water_properties()

    def ours() -> object:
        return fickian.correlations.wilke_chang(
            T, viscosity=viscosity, solvent_molar_mass=0.018, solute_volume=2e-4, association=2.6
        )

    times = _race(ours, lambda: _peer(T, viscosity), rounds=30)
    return Result("wilke_chang, 1e6 points", *times, 1.5)


def temperatures(_: Path) -> Result:
    T, viscosity = _water_properties()
    times = _race(
        lambda: fickian.dilute("caffeine", "water", T), lambda: _peer(T, viscosity), rounds=30
    )
    return Result("dilute, 1e6 temperatures", *times, 8)


def loop(_: Path) -> Result:
    T = np.linspace(280, 360, 10_000).tolist()
    dilute = fickian.dilute
    ours, peer = _race(
        lambda: [dilute("caffeine", "water", t).value for t in T],
        lambda: [DL_Wilke_Chang(t, 0.194, 0.018, 970.0, 8.9e-4, 2.6) for t in T],
        rounds=10,
    )
    return Result("dilute, one temperature", ours / len(T), peer / len(T), 35)


def screening(folder: Path) -> Result:
    smiles = workloads.drug_like_smiles(20_000)
    workloads.write_screening(folder / "in.csv", smiles)
    times = _race(
        lambda: _run(_batch(folder)),
        lambda: all(Chem.MolFromSmiles(text) for text in smiles),
        rounds=3,
    )
    return Result("batch, 20,000 SMILES", *times, 5, _peak_megabytes(_batch(folder)))


def rows(folder: Path) -> Result:
    workloads.write_many_rows(folder / "in.csv", MILLION)
    megabytes = _peak_megabytes(_batch(folder))
    output = pd.read_csv(folder / "out.csv")

    def peer() -> None:
        pd.read_csv(folder / "in.csv")
        output.to_csv(folder / "peer.csv", index=False)

    times = _race(lambda: _run(_batch(folder)), peer, rounds=2)
    return Result("batch, 1e6 rows", *times, 2, megabytes)


def media(folder: Path) -> Result:
    workloads.write_solvents(folder / "in.csv", workloads.media(), MILLION // 10)
    workloads.write_solvents(folder / "pure.csv", workloads.pure_solvents(), MILLION // 10)
    times = _race(lambda: _run(_batch(folder)), lambda: _run(_batch(folder, "pure.csv")), rounds=3)
    return Result("batch, 1e5 rows over 100 media", *times, 2)


def wide_table(folder: Path) -> Result:
    workloads.write_wide(folder / "in.csv", 1000)
    workloads.write_wide(folder / "narrow.csv", 1)
    times = _race(
        lambda: _run(_batch(folder)), lambda: _run(_batch(folder, "narrow.csv")), rounds=5
    )
    return Result("batch, 1,000 extra columns", *times, 3)


def scaling(folder: Path) -> Result:
    workloads.write_many_rows(folder / "in.csv", 2 * MILLION)
    workloads.write_many_rows(folder / "tenth.csv", 2 * MILLION // 10)
    times = _race(lambda: _run(_batch(folder)), lambda: _run(_batch(folder, "tenth.csv")), rounds=2)
    return Result("batch, 2e6 rows beside 2e5", *times, 11, _peak_megabytes(_batch(folder)))


def page(_: Path) -> Result:
    return Result("over HTTP, in water", *web.warm_question("caffeine", "water"), web.MOST_TIMES)


def page_in_buffer(_: Path) -> Result:
    return Result("over HTTP, in PBS", *web.warm_question("glucose", "PBS"), web.MOST_TIMES)


def _water_properties() -> tuple[np.ndarray, np.ndarray]:
    T = np.linspace(280, 360, MILLION)
    return T, np.asarray(fickian.self_diffusion("water", T).inputs["viscosity"].value)


def _peer(T: np.ndarray, viscosity: np.ndarray) -> object:
    return DL_Wilke_Chang(T, 0.194, 0.018, 970.0, viscosity, 2.6)


def _race(
    ours: Callable[[], object], peer: Callable[[], object], rounds: int
) -> tuple[float, float]:
    def seconds(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    times = [(seconds(ours), seconds(peer)) for _ in range(rounds)]
    return min(pair[0] for pair in times), min(pair[1] for pair in times)


def _fickian(*arguments: str) -> list[str]:
    return [str(Path(sys.executable).with_name("fickian")), *arguments]


def _batch(folder: Path, name: str = "in.csv") -> list[str]:
    return _fickian("batch", str(folder / name), "-o", str(folder / "out.csv"))


def _run(command: list[str], status: int = 0) -> str:
    done = subprocess.run(command, check=False, capture_output=True, text=True)
    if done.returncode != status:
        raise RuntimeError(f"{command} ended with {done.returncode}: {done.stderr}")
    return done.stdout


def _peak_megabytes(command: list[str]) -> float:
    return int(_run([sys.executable, "-c", _PEAK_OF, *command])) * 1024 / 1e6


def main() -> None:
    # As pip does on installing, and has done for the peers.
    compileall.compile_dir(Path(fickian.__file__).parent, quiet=1)
    every = (
        start_up, drug_name, rare_name, misspelt_name, mixture, buffer, equation, temperatures,
        loop, screening, rows, scaling, media, wide_table, page, page_in_buffer,
    )  # fmt: skip
    by_name = {benchmark.__name__: benchmark for benchmark in every}
    print("| Work | Ours, s | Peer, s | Ratio | Target | Peak memory |\n" + "| --- " * 6 + "|")
    for name in sys.argv[1:] or by_name:
        with tempfile.TemporaryDirectory() as folder:
            work, ours, peer, target, megabytes = by_name[name](Path(folder))
        memory = f"{megabytes:.0f} MB" if megabytes else ""
        print(f"| {work} | {ours:.3g} | {peer:.3g} | {ours / peer:.2f} | {target} | {memory} |")


if __name__ == "__main__":
    main()
