from contextlib import closing
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path

import pytest
import time_machine
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select

from bot.drives.intake import importing, setup
from bot.drives.queries import snapshot
from bot.store import backup
from bot.store.engine import Store, StoreError
from bot.store.schema import known_versions, version_of
from bot.store.tables import Base, Drive, now
from rap_core.files import write_drive
from tests.drives import small_drive

RELEASED = Path(__file__).parent / "released"


def rows(store):
    with store.read() as session:
        tables = Base.metadata.sorted_tables
        return {t.name: session.execute(t.select().order_by(*t.primary_key)).all() for t in tables}


@pytest.mark.both_databases
def test_migrations_and_models_agree(store):
    with store.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


@pytest.mark.parametrize("version", [dump.stem for dump in sorted(RELEASED.glob("*.sql"))])
def test_a_store_made_at_each_schema_version_opens_whole(version, tmp_path):
    """Each dump is of the small drive, published. Each release adds its own, and edits none."""
    with closing(Store(url := f"sqlite:///{tmp_path / 'old.db'}")) as old:
        raw = old.engine.raw_connection()
        raw.executescript(
            f"PRAGMA foreign_keys=OFF; {(RELEASED / f'{version}.sql').read_text('utf-8')}"
        )
        raw.close()
        assert version_of(old) == version
    with closing(backup.open_store(url)) as store, store.read() as session:
        today = snapshot.interview_round(session, setup.current_drive(session), now())
        assert today.problem.candidates == small_drive().candidates
        assert today.problem.slots == small_drive().slots
        assert [len(i.panel) for i in today.published.interviews.values()] == [2] * 6
        assert len(rows(store)["reviews"]) == 18


def test_a_backup_is_taken_before_a_migration(store, tmp_path, monkeypatch):
    released = known_versions()
    monkeypatch.setattr(backup, "known_versions", lambda: ("next", *released))
    backup.open_store(store.url).close()
    assert [file.name for file in tmp_path.glob("backups/*")] == [
        f"before-upgrade-from-{released[0]}.db"
    ]


@pytest.mark.both_databases
def test_a_restore_brings_back_every_row_and_new_ones_can_follow(store, tmp_path):
    write_drive(tmp_path / "six", small_drive())
    write_drive(tmp_path / "seven", small_drive(candidates=7))
    importing.import_folder(store, tmp_path / "six")
    before = rows(store)
    backup.back_up(store, tmp_path / "copy.db")
    importing.import_folder(store, tmp_path / "seven")

    aside = backup.restore(store, tmp_path / "copy.db", tmp_path / "backups")
    assert rows(store) == before
    with closing(Store(f"sqlite:///{aside}")) as replaced:
        assert len(rows(replaced)["people"]) == 13
    assert len(importing.import_folder(store, tmp_path / "seven").new) == 1


def test_what_is_not_a_backup_is_refused_and_changes_nothing(store, tmp_path):
    (tmp_path / "notes.db").write_text("not a database" * 100)
    with pytest.raises(StoreError, match="not a backup"):
        backup.restore(store, tmp_path / "notes.db", tmp_path)
    assert version_of(store) == known_versions()[0]


def test_daily_backups_rotate(store, tmp_path):
    with time_machine.travel(datetime(2040, 1, 1, tzinfo=UTC)) as clock:
        for _ in range(2 * (backup.DAYS_KEPT + 2)):
            backup.back_up_daily(store, tmp_path / "backups")
            clock.shift(timedelta(hours=12))
    kept = sorted(file.name for file in (tmp_path / "backups").iterdir())
    assert kept == [f"daily-2040-01-{day:02}.db" for day in range(3, 17)]


@pytest.mark.both_databases
def test_a_time_comes_back_as_the_same_moment(store):
    moment = datetime(2040, 6, 1, 9, tzinfo=timezone(timedelta(hours=5, minutes=30)))
    with store.write() as session:
        session.add(Drive(review_deadline=moment))
    with store.read() as session:
        assert session.scalar(select(Drive.review_deadline)) == moment


@pytest.mark.both_databases
def test_only_one_bot_can_claim_a_store(store):
    refused = pytest.raises(StoreError, match="Another")
    with closing(Store(store.url)) as second, store.claimed(), refused, second.claimed():
        pass


@pytest.mark.parametrize("url", ["rap.db", "mysql://host/rap", "sqlite://"])
def test_a_wrong_address_says_what_is_expected(url):
    with pytest.raises(StoreError, match="sqlite:///FILE"):
        Store(url)
