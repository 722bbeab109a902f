"""Drive folders and plans, read as people save them and written in one clean form."""

from rap_core.files.lists import read_names, read_statements, read_topics
from rap_core.files.plans import read_panels, read_plan, write_plan
from rap_core.files.reading import Upload, read_drive, read_import, read_upload, read_whole
from rap_core.files.sheets.issues import InputError, Issue, Sample
from rap_core.files.writing import csv_text, write_drive

__all__ = [
    "InputError",
    "Issue",
    "Sample",
    "Upload",
    "csv_text",
    "read_drive",
    "read_import",
    "read_names",
    "read_panels",
    "read_plan",
    "read_statements",
    "read_topics",
    "read_upload",
    "read_whole",
    "write_drive",
    "write_plan",
]
