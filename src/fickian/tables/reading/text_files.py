"""The lines and rows of a text file, in whatever encoding it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

import numpy as np

from fickian.errors import FileError
from fickian.tables.reading import limits

#: A space stands for any run of them, as instruments write.
DELIMITERS = (",", ";", "\t", "|", " ")
_GUESSED = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END = "\ue000"  # A private character, fed in after the last line to reveal an open quote.


class TextFile:
    """One quick pass over the bytes finds the encoding, and holds the file to the limits.

    ``line_count`` is that of the lines that are not empty, and ``size`` is in bytes.
    """

    def __init__(self, file: BinaryIO, encoding: str | None, has_rows: bool = True) -> None:
        self._file, self.line_count, self.size = file, 0, 0
        file.seek(0)
        marked = wide_encoding(start := file.read(4096))
        if not (encoding or marked) and start.count(0) > 1 + len(start) / 500:
            raise FileError("it is not a text file or an xlsx workbook; save it as CSV or xlsx")
        blocks = self._blocks(has_rows)
        self.is_guessed = not (encoding or marked or _is_utf8(blocks))
        self._encoding = encoding or marked or (_GUESSED if self.is_guessed else "utf-8")
        for _ in blocks:
            pass

    def lines(self) -> Iterator[str]:
        """Every line from the top. Only one such reader may be open on a file at a time."""
        self._file.seek(0)
        errors = "backslashreplace" if self.is_guessed else "strict"
        try:
            text = io.TextIOWrapper(self._file, self._encoding, errors, newline="")
        except LookupError:
            raise FileError(
                f"{self._encoding!r} is not an encoding; try cp1250 or mac-roman"
            ) from None
        try:
            for line in text:
                # Joined files have a byte-order mark inside, and DOS an end-of-file mark.
                yield line.strip("\ufeff\x1a")
        except UnicodeError:
            raise FileError(
                f"it is not valid {self._encoding}; name its encoding with --encoding"
            ) from None
        finally:
            if not self._file.closed:
                text.detach()

    def rows(self, delimiter: str) -> Iterator[list[str]]:
        if delimiter == " ":
            return (re.split(r"\s+(?![\s(\[])", line.strip()) for line in self.lines())
        return _csv_rows(self.lines(), delimiter)

    def _blocks(self, has_rows: bool) -> Iterator[bytes]:
        self._file.seek(0)
        unended = 0  # Bytes since the end of the last line.
        while block := self._file.read(1 << 20):
            codes = np.frombuffer(block.replace(b"\0", b""), np.uint8)
            ends = np.flatnonzero((codes == ord("\n")) | (codes == ord("\r")))
            lengths = np.diff(ends, prepend=-1 - unended, append=len(codes)) - 1
            unended = int(lengths[-1])
            self.line_count += int(np.count_nonzero(lengths[:-1]))
            self.size += len(block)
            if lengths.max() > limits.LINE_BYTES:
                raise FileError(f"a line has over {limits.LINE_BYTES:,} characters")
            if has_rows and self.line_count > limits.ROWS.most + 1:
                raise FileError(str(limits.ROWS))
            check_size(self.size)
            yield block
        self.line_count += bool(unended)


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise FileError(f"it is over {limits.FILE_BYTES / 10**9:g} GB; split it")


def opening(start: bytes) -> str:
    """A file's first bytes as text, well enough to tell its format."""
    return start.decode(wide_encoding(start) or "utf-8", "replace").lstrip("\ufeff \t\r\n")


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, by the mark or by the zeros in a file's first bytes."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if len(start) / 4 < zeros.count(0) > 0.9 * start.count(0):
            return encoding
    return None


def _is_utf8(blocks: Iterator[bytes]) -> bool:
    try:
        for _ in codecs.iterdecode(blocks, "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _csv_rows(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=True)
    ended = 0
    try:
        for row in reader:
            if row and row[-1].endswith(_END):
                if row == [_END]:
                    return
                break
            ended = reader.line_num
            yield row
    except csv.Error:
        pass
    raise FileError(
        f"line {ended + 1} has a quotation mark that is never closed, or a cell of over "
        f"{csv.field_size_limit():,} characters"
    )
