"""What a store in a SQLite file does its own way."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import URL, Connection, create_engine, event

from bot.store.errors import StoreError, Taken

WAIT_FOR_WRITER_SECONDS = 30
WAIT_FOR_READERS_SECONDS = 0.1
"""To empty the log, which holds up writers meanwhile."""
AGAIN_SECONDS = 1


class Sqlite:
    def __init__(self, url: URL, file: Path, **options: Any) -> None:
        _make_private(file)
        self._file = file
        self._scrub_at: float | None = None
        patience = {"timeout": WAIT_FOR_WRITER_SECONDS}
        self.engine = create_engine(url, connect_args=patience, **options)
        event.listen(self.engine, "connect", _prepare)

    def begin(self, connection: Connection, writes: bool) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")

    def committed(self, erased: bool) -> None:
        """The write-ahead log keeps old pages, and so what was erased, until it is emptied."""
        if erased or (self._scrub_at is not None and self._scrub_at <= time.monotonic()):
            self._scrub_at = time.monotonic() + AGAIN_SECONDS
            with (
                suppress(sqlite3.Error),
                closing(sqlite3.connect(self._file, WAIT_FOR_READERS_SECONDS)) as connection,
            ):
                is_busy, *_ = connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
                if not is_busy:
                    self._scrub_at = None

    @contextmanager
    def claimed(self) -> Iterator[None]:
        try:
            lock = FileLock(f"{self._file}.lock", mode=0o600).acquire(timeout=0)
        except Timeout:
            raise Taken from None
        with lock:
            yield


def _make_private(file: Path) -> None:
    try:
        if not file.exists():
            file.touch(mode=0o600)
        elif file.stat().st_mode & 0o077 and os.access(file, os.W_OK):
            file.chmod(0o600)
    except OSError as error:
        raise StoreError(f"The store {file} cannot be opened: {error.strerror}.") from None


def _prepare(connection: Any, _record: object) -> None:
    connection.isolation_level = None
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {pragma}")
