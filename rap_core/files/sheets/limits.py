"""How much is read. Anything larger is refused before it is parsed."""

import io
import zipfile
import zlib
from pathlib import Path

from rap_core.files.sheets.issues import unreadable

MEGABYTE = 2**20
MOST_BYTES = 64 * MEGABYTE
MOST_UNPACKED = 256 * MEGABYTE
MOST_PARTS = 2_000
MOST_ROWS = 500_000
MOST_COLUMNS = 4_000
MOST_CELLS = 10_000_000


def file_bytes(path: Path) -> bytes:
    try:
        check_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)  # a pipe has no size until it is read
    except FileNotFoundError:
        raise unreadable(str(path), "There is no such file or folder.") from None
    except OSError as error:
        raise unreadable(str(path), f"This cannot be read: {error.strerror}.") from None
    check_size(path.name, len(data))
    return data


def check_size(where: str, size: int) -> None:
    if size > MOST_BYTES:
        limit = MOST_BYTES // MEGABYTE
        raise unreadable(where, f"The file is too large: the limit is {limit} MB. Split it up.")


def check_unpacked(where: str, size: int) -> None:
    if size > MOST_UNPACKED:
        message = f"It unpacks to more than the limit of {MOST_UNPACKED // MEGABYTE} MB."
        raise unreadable(where, f"The file is too large. {message}")


def check_extent(where: str, rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (rows * columns, MOST_CELLS, "cells"),
    ):
        if count > limit:
            advice = "Delete any stray cells far from the data, or split it up."
            message = f"The table is too large: the limit is {limit:,} {what}."
            raise unreadable(where, f"{message} {advice}")


def unpack(where: str, data: bytes) -> dict[str, bytes]:
    """A zip archive's parts. One that is larger than it claims fails its checksum."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if len(parts) > MOST_PARTS:
                raise unreadable(where, f"The file is over the limit of {MOST_PARTS:,} parts.")
            check_unpacked(where, sum(part.file_size for part in parts))
            if {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
                raise unreadable(where, "The archive is packed in an unusual way. Send its files.")
            return {part.filename: archive.open(part).read(part.file_size + 1) for part in parts}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError, OSError):
        raise unreadable(where, "The file is damaged or locked. Save it again.") from None
