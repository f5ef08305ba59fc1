"""How large an input may be. docs/formats.md states the same figures."""

FILE_BYTES = 1 << 30  # an XML file, also once it is unpacked
ZIP_RATIO = 200  # unpacked to packed size, for members above ZIP_RATIO_FROM
ZIP_RATIO_FROM = 10 << 20

# These three are libxml2's, which enforces them while it parses.
DEPTH = 256
TEXT_BYTES = 10_000_000
ENTITY_GROWTH = 5

# docs/spreadsheets.md states these. A workbook is also held to FILE_BYTES and ZIP_RATIO once it is unpacked.
SPREADSHEET_BYTES = 200 << 20
SHEET_CELLS = 20_000_000  # from A1 to the last row and the last column that hold anything
SHEET_DEPTH = 100  # levels of the hierarchy
