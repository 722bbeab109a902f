"""Opening a store, and its transactions. None is ever held across an await."""

import errno
import os
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import Connection, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, DataError, DBAPIError, IntegrityError, ProgrammingError
from sqlalchemy.orm import Session

WRITER_LOCK, BOT_LOCK = 7_270_001, 7_270_002  # arbitrary names for PostgreSQL's advisory locks


class StoreError(Exception):
    """The store cannot be used just now. Nothing of the failed transaction was kept."""


def wake(session: Session, listener: str) -> None:
    """Wake this listener once the transaction is committed."""
    session.info.setdefault("wake", set()).add(listener)


class Store:
    """Writers take turns on either database, so a check and the write after it are one step."""

    def __init__(self, url: str, create: bool = True) -> None:
        self.url = url
        self.listeners: defaultdict[str, list[Callable[[], None]]] = defaultdict(list)
        self.engine = _engine(url)
        sqlite = self.engine.dialect.name == "sqlite"
        self.file = Path(self.engine.url.database or "").resolve() if sqlite else None
        if self.file:
            if not (create or self.file.exists()):
                raise FileNotFoundError(errno.ENOENT, "there is no store there yet", str(self.file))
            _make_private(self.file)
            event.listen(self.engine, "connect", _prepare_sqlite)
        event.listen(self.engine, "begin", _begin)
        self._writer = self.engine.execution_options(writes=True)

    @contextmanager
    def write(self) -> Iterator[Session]:
        with explained(), Session(self._writer, expire_on_commit=False) as session:
            yield session
            session.commit()
        for name in session.info.get("wake", ()):
            for listener in self.listeners[name]:
                listener()

    @contextmanager
    def read(self) -> Iterator[Session]:
        """One consistent view, which holds up no writer."""
        with explained(), Session(self.engine) as session:
            yield session

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Refuse to share the store with a running bot, which would send every notice twice."""
        taken = StoreError("Another `rap serve` is running on this store. Stop it first.")
        if self.file:
            try:
                lock = FileLock(f"{self.file}.lock", mode=0o600).acquire(timeout=0)
            except Timeout:
                raise taken from None
            with lock:
                yield
            return
        with explained():
            connection = self.engine.connect()
            free = connection.scalar(text(f"SELECT pg_try_advisory_lock({BOT_LOCK})"))
            connection.commit()
        try:
            if not free:
                raise taken
            yield
        finally:
            connection.invalidate()

    def close(self) -> None:
        self.engine.dispose()


@contextmanager
def explained() -> Iterator[None]:
    """Turn the database's troubles, as opposed to this program's mistakes, into a plain error."""
    try:
        yield
    except (DataError, IntegrityError, ProgrammingError):
        raise
    except DBAPIError as error:
        cause = str(error.orig).strip().splitlines()[0]
        advice = " Check the free space on its disk." if "disk" in cause or "space" in cause else ""
        raise StoreError(f"The store cannot be used: {cause}.{advice}") from None


def _engine(url: str) -> Engine:
    expected = "RAP_DATABASE_URL must be sqlite:///FILE or postgresql://USER@HOST/DATABASE."
    try:
        parsed = make_url(url)
    except (ArgumentError, ValueError):
        raise StoreError(expected) from None
    backend = parsed.get_backend_name()
    if backend == "sqlite" and parsed.database not in (None, "", ":memory:"):
        return create_engine(parsed, hide_parameters=True, connect_args={"timeout": 30})
    if backend not in ("postgres", "postgresql"):
        raise StoreError(expected)
    try:
        return create_engine(
            parsed.set(drivername="postgresql+psycopg"), hide_parameters=True, pool_pre_ping=True
        )
    except ImportError:
        raise StoreError("PostgreSQL needs the extra: pip install '.[postgres]'") from None


def _make_private(file: Path) -> None:
    try:
        if not file.exists():
            file.touch(mode=0o600)
        elif file.stat().st_mode & 0o077 and os.access(file, os.W_OK):
            file.chmod(0o600)
    except OSError as error:
        raise StoreError(f"The store {file} cannot be opened: {error.strerror}.") from None


def _prepare_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    writes = connection.get_execution_options().get("writes")
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
    elif writes:
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({WRITER_LOCK})")
    else:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
