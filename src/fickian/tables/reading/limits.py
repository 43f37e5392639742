"""The sizes past which a file is refused. Each is far above real use."""

FILE_BYTES = 4_000_000_000
ROWS = 50_000_000
COLUMNS = 2_000
LINE_CHARACTERS = 1_000_000
#: A workbook's parts when unpacked, and an XML file. Both are read into memory.
WORKBOOK_BYTES = 500_000_000
XML_BYTES = 100_000_000
#: Rows of measurements for a fit, a capillary or a trace, which are all held at once.
MEASUREMENTS = 1_000_000
#: The header must be within so many rows of the top.
TITLE_ROWS = 200
