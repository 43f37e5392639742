"""The sizes past which a file is refused. Each is far above real use."""

from typing import NamedTuple


class RowLimit(NamedTuple):
    most: int
    advice: str

    def __str__(self) -> str:
        return f"it has over {self.most:,} rows; {self.advice}"


#: Of a file, and of a gzipped one when unpacked.
FILE_BYTES = 4_000_000_000
ROWS = RowLimit(50_000_000, "split it")
#: Rows of measurements for a fit, a capillary or a trace, which are all held at once.
MEASUREMENTS = RowLimit(1_000_000, "keep only the measurements to be used")
SHEET_ROWS = RowLimit(1_048_575, "no sheet holds that many, so write .csv or .jsonl")
COLUMNS = 2_000
#: A line of a text file, and a record of an SD file.
LINE_BYTES = 1_000_000
RECORD_LINES = 100_000
#: A workbook's parts when unpacked.
WORKBOOK_BYTES = 500_000_000
#: ThermoML. XML is read block by block, but JSON whole.
XML_BYTES = 100_000_000
JSON_BYTES = 30_000_000
#: The header must be within so many rows of the top.
TITLE_ROWS = 200
