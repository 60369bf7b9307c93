"""Tables in CSV, pasted text and XLSX: read as people really save them, and written so that text stays text."""

from .cells import Cell, SheetError
from .limits import LARGEST_FILE
from .reading import read_table
from .table import Column, Row, Table
from .writing import CSV_TYPE, XLSX_TYPE, csv_bytes, xlsx_bytes

__all__ = [
    "CSV_TYPE",
    "LARGEST_FILE",
    "XLSX_TYPE",
    "Cell",
    "Column",
    "Row",
    "SheetError",
    "Table",
    "csv_bytes",
    "read_table",
    "xlsx_bytes",
]
