"""A ThermoML document as elements, whether it was saved as XML or as NIST's JSON."""

import codecs
import json
import math
import re
import sys
from collections.abc import Iterator
from typing import Any, BinaryIO
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from fickian.errors import FileError
from fickian.tables.reading import limits
from fickian.tables.reading.text_files import opening, wide_encoding

_DECLARED = re.compile(r"<\?xml[^>]*encoding=[\"']([\w-]+)")


def sections(file: BinaryIO) -> Iterator[Element]:
    """The children of the root, without their namespace, and each compound before any data."""
    file.seek(0)
    start = file.read(4096)
    is_json = opening(start).startswith(("{", "["))
    limit = limits.JSON_BYTES if is_json else limits.XML_BYTES
    file.seek(limit)
    if file.read(1):
        form = "JSON" if is_json else "XML"
        raise FileError(
            f"it is {form} of over {limit // 10**6} MB; ThermoML has one paper to a file"
        )
    file.seek(0)
    return _of_json(file) if is_json else _of_xml(file, start)


def text(element: Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())


def number(element: Element, path: str) -> float:
    try:
        if math.isfinite(value := float(text(element, path))):
            return value
    except ValueError:
        pass
    raise FileError(f"{path} is {text(element, path)!r:.40}, which is not a number")


def _of_xml(file: BinaryIO, start: bytes) -> Iterator[Element]:
    """Each section is dropped once it has been read, so a large file needs little memory."""
    depth = 0
    try:
        events = ElementTree.iterparse(_decoded(file, start), ("start", "end"), forbid_dtd=True)
        for event, element in events:
            if event == "start":
                element.tag = sys.intern(element.tag.rpartition("}")[2])
                if not depth and element.tag != "DataReport":
                    raise FileError("it is XML but not ThermoML; save a table as CSV or xlsx")
            depth += 1 if event == "start" else -1
            if event == "end" and depth == 1:
                yield element
                element.clear()
    except DefusedXmlException:
        raise FileError("it has a DOCTYPE, entities or external references; remove them") from None
    except (ParseError, LookupError, UnicodeError) as error:
        raise FileError(f"it is not well-formed XML ({error})") from None


def _decoded(file: BinaryIO, start: bytes) -> codecs.StreamReader:
    """An editor may save another encoding than the first line declares, or space above it."""
    declared = _DECLARED.match(opening(start))
    is_narrow = declared and not declared[1].lower().startswith("utf") and start[:1] != b"\xef"
    encoding = wide_encoding(start) or (declared[1] if declared and is_narrow else "utf-8")
    head = start.decode(encoding, "replace")
    reader = codecs.getreader(encoding)(file, "backslashreplace")
    reader.read(chars=len(head) - len(head.lstrip("\ufeff \t\r\n")), size=1)
    return reader


def _of_json(file: BinaryIO) -> Iterator[Element]:
    try:
        content = json.loads(file.read())
        if not isinstance(content, dict):
            raise TypeError
        root = _element("DataReport", content.get("DataReport", content))
    except (ValueError, RecursionError) as error:
        raise FileError(f"it is not well-formed JSON ({error})") from None
    except TypeError:
        raise FileError("it is JSON but not one ThermoML report; save a table as CSV") from None
    return iter(sorted(root, key=lambda section: section.tag != "Compound"))


def _element(tag: str, content: Any) -> Element:
    """A key is a tag, and a list repeats it. NIST adds "tml_elements" to keep their order."""
    element = Element(tag)
    if not isinstance(content, dict):
        element.text = "" if content is None else str(content)
        return element
    for key, value in content.items():
        if key != "tml_elements":
            element.extend(
                [_element(key, v) for v in (value if isinstance(value, list) else [value])]
            )
    return element
