"""The ``fickian`` program, and ``python -m fickian``."""

import gc
import os
import sys

# Objects made between two collections. Imports make many, and leave next to no garbage.
_COLLECTION_STEP = 200_000


def run() -> int:
    """``cli.main`` in a process of its own, where start-up is most of a single answer."""
    gc.set_threshold(_COLLECTION_STEP)
    # Our matrices are small, so starting a thread for each core would only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from fickian.cli import main

    status = main()
    gc.freeze()  # Python would search every module for garbage as it exits.
    return status


if __name__ == "__main__":
    sys.exit(run())
