"""Throw-away databases: in SQLite, and on the PostgreSQL server that the environment names."""

import atexit
import os
import secrets
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path

from sqlalchemy import create_engine, make_url

from bot.store.backup import open_store

POSTGRES = os.environ.get("TEST_POSTGRES_URL")
IN_MEMORY = Path("/dev/shm")


@contextmanager
def new_database():
    name, url = f"rap_{secrets.token_hex(6)}", make_url(POSTGRES)
    server = create_engine(url.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with server.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    server.dispose()


@cache
def _store_and_its_empty_copy():
    """One for all tests: a new engine would compile every query again."""
    folder = tempfile.TemporaryDirectory(dir=IN_MEMORY if IN_MEMORY.is_dir() else None)
    store = open_store(f"sqlite:///{folder.name}/rap.db")
    empty = sqlite3.connect(":memory:", check_same_thread=False)
    with closing(sqlite3.connect(store.file)) as file:
        file.backup(empty)
    atexit.register(folder.cleanup)
    return store, empty


def shared_store():
    return _store_and_its_empty_copy()[0]


def emptied_store():
    store, empty = _store_and_its_empty_copy()
    store.close()
    with closing(sqlite3.connect(store.file)) as file:
        empty.backup(file)
    return store
