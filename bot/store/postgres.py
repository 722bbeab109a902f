"""What a store in PostgreSQL does its own way, across a network and perhaps through a pooler.

Nothing here outlives a transaction on the server: no session lock, setting or prepared statement.
"""

import logging
import secrets
import threading
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from typing import Any, Self, cast

import psycopg
from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.exc import DisconnectionError

from bot.store.errors import StoreError, Taken, explained

log = logging.getLogger(__name__)

WRITER_LOCK, BOT_LOCK = 7_270_001, 7_270_002  # arbitrary names for advisory locks
SILENCE_SECONDS = 15.0
"""A server that has said nothing for this long is given up on."""
ABANDONED_SECONDS = 60
"""The server in turn gives up on a transaction of ours, and frees its lock."""
HEARTBEAT_SECONDS = 2.0
TRUSTED_SECONDS = 10
"""A connection that has rested for longer is tried before it is used."""


class Postgres:
    def __init__(self, url: URL, **options: Any) -> None:
        self.engine = create_engine(
            url.set(drivername="postgresql+psycopg"), pool_use_lifo=True, **options
        )
        event.listen(self.engine, "do_connect", _connect)
        event.listen(self.engine, "checkout", _check)
        event.listen(self.engine, "invalidate", self._note_loss)
        self._name = f"rap {secrets.token_hex(4)}"
        self._has_lost = False
        self._unclaimed: StoreError | None = None

    def begin(self, connection: Connection, writes: bool) -> None:
        if writes and self._unclaimed:
            raise self._unclaimed.with_traceback(None)
        lock = f"pg_advisory_xact_lock({WRITER_LOCK})"
        cast(_Watchful, connection.connection.driver_connection).opening = (
            self._locking("writer", lock, self._has_lost)
            if writes
            else ["BEGIN ISOLATION LEVEL REPEATABLE READ"]
        )

    def committed(self, erased: bool) -> None:
        self._has_lost = False

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """The lock lives in a transaction that stays open, so a pooler frees it when we go."""
        released = threading.Event()
        keeper = threading.Thread(None, self._keep, "claim", [self._claim(), released], daemon=True)
        keeper.start()
        try:
            yield
        finally:
            released.set()
            keeper.join(1)
            self._unclaimed = None

    def _claim(self) -> Connection:
        attempt = ";".join(self._locking("bot", "1", ends_the_lost=True))
        with explained():
            connection = self.engine.connect().execution_options(alone=True)
            try:
                connection.exec_driver_sql(attempt)
                for _ in range(10):  # a server takes a moment to notice that the last bot has gone
                    lock = f"SELECT pg_try_advisory_xact_lock({BOT_LOCK})"
                    if connection.exec_driver_sql(lock).scalar():
                        return connection
                    time.sleep(0.05)
                raise Taken
            except BaseException:
                connection.close()
                raise

    def _keep(self, held: Connection | None, released: threading.Event) -> None:
        """Nothing is written between losing the lock and having it again."""
        while not released.wait(HEARTBEAT_SECONDS):
            try:
                if held:
                    with explained():
                        held.exec_driver_sql("SELECT 1")
                else:
                    held, self._unclaimed = self._claim(), None
                    log.info("The store is back, and this bot has its lock again.")
            except StoreError as error:
                if held:
                    log.error("This bot has lost its lock on the store. %s", error)
                    held.invalidate()
                    held.close()
                if not released.is_set():
                    held, self._unclaimed = None, error
                if isinstance(error, Taken):
                    return
        if held:
            with suppress(StoreError), explained():
                held.close()

    def _locking(self, role: str, lock: str, ends_the_lost: bool) -> list[str]:
        """The far end of a connection that we gave up may live on, and hold this very lock."""
        name = f"{self._name} {role}"
        ending = (
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
            f"WHERE application_name = '{name}' AND pid <> pg_backend_pid()"
        )
        return [
            "BEGIN ISOLATION LEVEL READ COMMITTED",
            *[ending] * ends_the_lost,
            f"SET LOCAL application_name = '{name}'",
            f"SET LOCAL idle_in_transaction_session_timeout = '{ABANDONED_SECONDS}s'",
            f"SELECT {lock}",
        ]

    def _note_loss(self, _connection: object, _record: object, cause: BaseException | None) -> None:
        self._has_lost |= cause is not None


class _Watchful(psycopg.Connection[Any]):
    """psycopg alone waits for ever, and TCP's keep-alive is answered by any proxy on the way."""

    heard_at = 0.0
    opening: Sequence[str] = ()
    """Statements that begin a transaction, and wait to travel with its first query."""

    @contextmanager
    def opened(self) -> Iterator[None]:
        statements, self.opening = self.opening, ()
        with self.pipeline() if statements else nullcontext():
            for statement in statements:
                self.execute(statement)
            yield

    def wait(self, gen: Any, *arguments: Any, **options: Any) -> Any:
        return super().wait(self._until_silent(gen), *arguments, **options)

    def _until_silent(self, steps: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        """psycopg resumes this when the socket is ready, and ten times a second when it is not."""
        ready, self.heard_at = None, time.monotonic()
        try:
            while True:
                if ready := (yield steps.send(ready)):
                    self.heard_at = time.monotonic()
                elif time.monotonic() > self.heard_at + SILENCE_SECONDS:
                    self.pgconn.finish()
                    raise psycopg.OperationalError(f"no answer for {SILENCE_SECONDS:g} seconds")
        except StopIteration as end:
            return end.value


class _Cursor(psycopg.Cursor[Any]):
    def execute(self, *arguments: Any, **options: Any) -> Self:
        with cast(_Watchful, self.connection).opened():
            return super().execute(*arguments, **options)

    def executemany(self, *arguments: Any, **options: Any) -> None:
        with cast(_Watchful, self.connection).opened():
            super().executemany(*arguments, **options)


def _connect(_dialect: object, _record: object, arguments: Any, options: Any) -> _Watchful:
    """With autocommit, since `begin` opens each transaction itself."""
    patience = {"connect_timeout": max(int(SILENCE_SECONDS), 2)}
    connection = _Watchful.connect(
        *arguments,
        **patience | options,
        autocommit=True,
        prepare_threshold=None,
        cursor_factory=_Cursor,
    )
    connection.heard_at = time.monotonic()
    return connection


def _check(connection: _Watchful, _record: object, _proxy: object) -> None:
    """Hosted databases close connections that rest. The pool then opens another."""
    connection.opening = ()  # of a transaction that asked nothing
    if time.monotonic() > connection.heard_at + TRUSTED_SECONDS:
        try:
            connection.execute("SELECT 1")
        except psycopg.Error:
            raise DisconnectionError from None
