"""Backups. Whatever the store, a backup is one SQLite file, which restores into either kind."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, Integer, MetaData, Table, func, select

from bot.store.engine import Store, StoreError, explained
from bot.store.schema import known_versions, migrate, version_of
from bot.store.tables import now

DAYS_KEPT = 14
PARTIAL = ".unfinished-"


def backup_folder(store: Store, chosen: Path | None) -> Path:
    return chosen or (store.file.parent if store.file else Path.cwd()) / "backups"


def open_store(url: str, backups: Path | None = None, create: bool = True) -> Store:
    """The store at today's schema, backed up first if that takes a migration."""
    store = Store(url, create)
    version = version_of(store)
    if version != known_versions()[0]:
        if version:
            back_up(store, backup_folder(store, backups) / f"before-upgrade-from-{version}.db")
        migrate(store)
    return store


def back_up(store: Store, target: Path) -> None:
    """A consistent copy, safe to take while the bot runs. It appears whole or not at all."""
    version = version_of(store)
    if not version:
        raise StoreError("The store is empty, so there is nothing to back up.")
    if target.resolve() == store.file:
        raise StoreError("A backup cannot be written over the store itself.")
    try:
        target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=PARTIAL, dir=target.parent) as folder:
            partial = Path(folder, "backup.db")
            with closing(Store(f"sqlite:///{partial}")) as copy:
                if store.file:
                    _copy_pages(store.file, partial)
                else:
                    migrate(copy, version)
                    _copy_rows(store, copy)
            with closing(sqlite3.connect(partial)) as done:
                done.execute("PRAGMA journal_mode=DELETE")  # in WAL mode, reading it would write
            partial.replace(target)
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"The backup {target} could not be written: {error}.") from None


def back_up_daily(store: Store, folder: Path) -> None:
    """Take today's backup unless it is there, and drop the oldest."""
    today = folder / f"daily-{now():%Y-%m-%d}.db"
    if not today.exists():
        for left_by_a_crash in folder.glob(f"{PARTIAL}*"):
            shutil.rmtree(left_by_a_crash, ignore_errors=True)
        back_up(store, today)
    for old in sorted(folder.glob("daily-*.db"))[:-DAYS_KEPT]:
        old.unlink()


def restore(store: Store, backup: Path, folder: Path) -> Path | None:
    """Replace the store's contents. Returns where its earlier contents were put aside."""
    with store.claimed(), _opened_copy(backup) as source:
        aside = None
        if _has_tables(store):
            aside = folder / f"before-restore-{now():%Y-%m-%d-%H%M%S}.db"
            if store.file:
                store.close()
                _move_aside(store.file, aside)
            else:
                back_up(store, aside)
        with closing(Store(store.url)) as target:
            migrate(target)
            _copy_rows(source, target)
        return aside


def _has_tables(store: Store) -> bool:
    """A SQLite file is not opened to find out, since it may be the damaged one."""
    return store.file.stat().st_size > 0 if store.file else version_of(store) is not None


def _move_aside(file: Path, aside: Path) -> None:
    aside.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    for ending in ("", "-wal", "-shm"):
        if Path(f"{file}{ending}").exists():
            shutil.move(f"{file}{ending}", f"{aside}{ending}")


@contextmanager
def _opened_copy(backup: Path) -> Iterator[Store]:
    """The backup at today's schema. SQLite never opens the file itself, which may be read-only."""
    if not backup.is_file():
        raise StoreError(f"There is no file {backup}.")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "backup.db")
        try:
            for ending in ("", "-wal"):
                if Path(f"{backup}{ending}").is_file():
                    shutil.copyfile(f"{backup}{ending}", f"{copy}{ending}")
            with closing(sqlite3.connect(copy)) as connection:
                [verdict] = connection.execute("PRAGMA quick_check(1)").fetchone()
        except OSError as error:
            raise StoreError(f"{backup} cannot be copied to {folder}: {error.strerror}.") from None
        except sqlite3.Error as error:
            raise StoreError(f"{backup} is not a backup of RAP: {error}.") from None
        if verdict != "ok":
            raise StoreError(f"{backup} is damaged. Try an earlier backup.")
        with closing(Store(f"sqlite:///{copy}")) as store:
            if not version_of(store):
                raise StoreError(f"{backup} is not a backup of RAP.")
            migrate(store)
            yield store


def _copy_pages(source: Path, target: Path) -> None:
    with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
        old.backup(new)


def _copy_rows(source: Store, target: Store) -> None:
    writer = target.engine.execution_options(writes=True)
    with explained(), source.engine.connect() as old, writer.begin() as new:
        old_tables, new_tables = MetaData(), MetaData()
        old_tables.reflect(old)
        new_tables.reflect(new, only=lambda name, _: name in old_tables.tables)
        for table in reversed(new_tables.sorted_tables):
            new.execute(table.delete())
        for table in new_tables.sorted_tables:
            for rows in old.execute(old_tables.tables[table.name].select()).partitions(1000):
                new.execute(table.insert(), [row._asdict() for row in rows])
            if not target.file:
                _continue_ids(new, table)


def _continue_ids(connection: Connection, table: Table) -> None:
    if "id" in table.c and isinstance(table.c.id.type, Integer):
        sequence = func.pg_get_serial_sequence(table.name, "id")
        connection.execute(select(func.setval(sequence, func.max(table.c.id))))
