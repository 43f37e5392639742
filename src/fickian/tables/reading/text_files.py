"""The rows of a text file, in whatever encoding it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO, TextIO

from fickian.errors import FileError
from fickian.tables.reading import limits

#: A space stands for any run of them, as instruments write.
DELIMITERS = (",", ";", "\t", "|", " ")
GUESSED = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END = "\ue000"  # A private character, fed in after the last line to reveal an open quote.


def encoding_of(file: BinaryIO) -> str:
    """What the file marks, else UTF-8 if all of it is valid, else the Western code page."""
    file.seek(0)
    start = file.read(4096)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return encoding
    if b"\0" in start:
        raise FileError("it is not a text file or an xlsx workbook; save it as CSV or xlsx")
    file.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: file.read(1 << 20), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        return GUESSED
    return "utf-8"


def rows(file: BinaryIO, encoding: str, delimiter: str) -> Iterator[list[str]]:
    """Every row from the top. Only one such reader may be open on a file at a time."""
    file.seek(0)
    try:
        text = io.TextIOWrapper(file, encoding=encoding, newline="")
    except LookupError:
        raise FileError(f"{encoding!r} is not an encoding; try cp1250 or mac-roman") from None
    try:
        if delimiter == " ":
            yield from (re.split(r"\s+(?![\s(\[])", line.strip()) for line in _lines(text))
        else:
            yield from _csv_rows(_lines(text), delimiter)
    except UnicodeError:
        raise FileError(f"it is not valid {encoding}; name its encoding with --encoding") from None
    finally:
        if not file.closed:
            text.detach()


def _lines(text: TextIO) -> Iterator[str]:
    while line := text.readline(limits.LINE_CHARACTERS):
        if len(line) == limits.LINE_CHARACTERS:
            raise FileError(f"a line has over {limits.LINE_CHARACTERS:,} characters")
        if line != "\x1a":  # the end-of-file mark of DOS
            yield line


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
    raise FileError(f"line {ended + 1} has a quotation mark that is never closed, or a huge cell")
