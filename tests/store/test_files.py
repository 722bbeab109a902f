"""SQLite's files: backups where nothing can be written, and what its log keeps."""

import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import delete, select

from bot.store import backup
from bot.store.engine import Store, StoreError, leave_no_trace
from bot.store.tables import Fact


def add(store, name, value=""):
    with store.write() as session:
        session.add(Fact(name=name, value=value))


def names(store):
    with closing(Store(store.url)) as fresh, fresh.read() as session:
        return set(session.scalars(select(Fact.name)))


def on_disk(store):
    return b"".join(file.read_bytes() for file in store.file.parent.glob("rap.db*"))


@pytest.mark.parametrize("mode", ["DELETE", "WAL"])
def test_a_backup_restores_from_a_read_only_folder(store, tmp_path, mode):
    """Release 1.0.0 wrote its backups in WAL mode."""
    file = tmp_path / "shelf/copy.db"
    add(store, "kept")
    backup.back_up(store, file)
    add(store, "later")
    with closing(sqlite3.connect(file)) as connection:
        assert connection.execute("PRAGMA journal_mode").fetchone() == ("delete",)
        connection.execute(f"PRAGMA journal_mode={mode}")
    (tmp_path / "shelf/copy.db-wal").mkdir()  # which stops root too
    file.chmod(0o400)
    file.parent.chmod(0o500)
    try:
        backup.restore(store, file, tmp_path / "backups")
    finally:
        file.parent.chmod(0o700)
    assert names(store) == {"kept"}


def test_a_damaged_backup_is_refused_before_anything_is_moved(store, tmp_path):
    add(store, "kept")
    backup.back_up(store, file := tmp_path / "copy.db")
    file.write_bytes(file.read_bytes()[:-4096] + b"\xff" * 4096)
    with pytest.raises(StoreError, match=r"damaged|malformed"):
        backup.restore(store, file, tmp_path / "backups")
    assert names(store) == {"kept"}


async def test_after_forget_the_name_is_in_no_file_of_the_store(world):
    link = (await world.open_links())[0]
    newcomer = world.user("Zenobia Quillfeather")
    await newcomer.open(link)
    assert b"Quillfeather" in on_disk(world.store)
    await newcomer.say("/forget")
    await newcomer.press(newcomer.last, newcomer.last.buttons[0][0].data)
    assert world.stored(newcomer.name) is None
    await world.store.writing(lambda _: None)  # the writer has finished with the log
    assert b"quillfeather" not in on_disk(world.store).lower()


def test_a_reader_only_puts_off_the_emptying_of_the_log(store, monkeypatch):
    monkeypatch.setattr("bot.store.sqlite.AGAIN_SECONDS", 0)
    add(store, "name", "Quillfeather")
    with store.read() as reader:
        reader.get(Fact, "name")
        with store.write() as session:
            session.execute(delete(Fact))
            leave_no_trace(session)
        assert b"Quillfeather" in on_disk(store)
    add(store, "next")
    assert b"Quillfeather" not in on_disk(store)
