"""Reading and writing files. A failure names the file, and leaves an old one whole."""

import gzip
import os
import secrets
import shutil
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from fickian.errors import FileError


def picture_format(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise FileError(f"cannot draw {path}: its extension must be .png, .svg or .pdf")
    return path.suffix[1:].lower()


@contextmanager
def reading(name: object) -> Iterator[None]:
    """Within it, a failure to read becomes a FileError that names the file."""
    _check_name("read", name)
    try:
        yield
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise FileError(f"cannot read {name}: it is damaged or cut short ({error})") from error
    except (OSError, FileError) as error:
        reason = getattr(error, "strerror", None) or error
        raise FileError(f"cannot read {name}: {reason}") from error


def unpacked(file: BinaryIO) -> BinaryIO:
    """The file from its start, or its content if it is gzipped."""
    file.seek(0)
    is_gzipped = file.read(2) == b"\x1f\x8b"
    file.seek(0)
    return cast(BinaryIO, gzip.GzipFile(mode="rb", fileobj=file)) if is_gzipped else file


def is_same_file(first: Path, second: Path) -> bool:
    """False too where either cannot be looked at, which its reading or writing will report."""
    with suppress(OSError, ValueError):
        return first.samefile(second)
    return False


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A new file beside ``path``, which takes its place only when the block has ended well."""
    _check_name("write", path)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{secrets.token_hex(6)}.part"
    try:
        if target.exists():
            if not (target.is_file() and os.access(target, os.W_OK)):
                raise FileError(f"cannot write {path}: it is read-only or not an ordinary file")
            target.open("r+b").close()  # Before the work: on Windows a spreadsheet locks its file.
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # There may be no old file, and a memory stick has no modes.
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        is_locked = sys.platform == "win32" and isinstance(error, PermissionError)
        advice = "; if another program has it open, close it there" * is_locked
        raise FileError(f"cannot write {path}: {error.strerror or error}{advice}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _check_name(verb: str, name: object) -> None:
    if "\0" in str(name):
        raise FileError(f"cannot {verb} {str(name)!r}: a file's name cannot hold a null character")
