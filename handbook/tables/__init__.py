"""Reads columns of measurements from the files that rigs and spreadsheets save."""

from handbook.tables.columns import MissingColumn
from handbook.tables.reader import read_columns
from handbook.tables.table import Column, Skipped, Table
from handbook.tables.vocabulary import QUANTITIES, Quantity, parse_value

__all__ = [
    "QUANTITIES",
    "Column",
    "MissingColumn",
    "Quantity",
    "Skipped",
    "Table",
    "parse_value",
    "read_columns",
]
