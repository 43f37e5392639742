"""Our fitted constants and, under ``papers/``, the founding works' tables."""

import csv
import json
from functools import cache
from pathlib import Path
from typing import Any

from fickian._base.kernel import KernelModel

FOLDER = Path(__file__).parent


@cache
def read_csv(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a packaged CSV file. They are shared between callers: do not change them."""
    with (FOLDER / name).open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


@cache
def read_json(name: str) -> Any:
    """A packaged JSON file. It is shared between callers: do not change it."""
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


@cache
def kernel_model(name: str) -> KernelModel:
    return KernelModel(read_json(f"{name}.json"))
