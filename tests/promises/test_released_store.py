"""A store that release 1.0.0 wrote in mid-drive loses nothing to an upgrade."""

import csv
import io
import json
from contextlib import closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import MetaData

from bot.store.backup import open_store
from bot.store.engine import Store
from rap_core import Pin, validate
from rap_core.files import read_drive, read_plan
from tests.promises.released import RELEASED, dump, fill, upgraded, write_sqlite
from tests.world import User

pytestmark = pytest.mark.both_databases
EXPORT = RELEASED / "export"


def tables(url):
    with closing(Store(url)) as store, store.engine.connect() as connection:
        found = MetaData()
        found.reflect(connection)
        return {
            name: [row._asdict() for row in connection.execute(table.select())]
            for name, table in found.tables.items()
            if name != "alembic_version"
        }


def holds(new, old):
    """A row may gain columns, and a JSON object keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    return new == old


def lost(before, after):
    """A migration that moves a value on purpose must teach this where to find it."""
    assert (len(before["people"]), len(before["reviews"]), len(before["outbox"])) == (15, 21, 2)
    return [
        (name, old)
        for name, rows in before.items()
        for old in rows
        if not any(holds(new, old) for new in after.get(name, ()))
    ]


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_every_stored_value_is_there_and_exports_as_it_did(database, store_url, rap, tmp_path):
    fill(store_url, dump(database))
    before = tables(store_url)
    open_store(store_url, tmp_path / "backups").close()
    assert lost(before, tables(store_url)) == []

    rap("export", "out", RAP_DATABASE_URL=store_url)
    then, today = read_drive(EXPORT), read_drive(tmp_path / "out")
    assert today.problem() == then.problem()
    published = read_plan(EXPORT / "plan.csv", then).interviews
    assert read_plan(tmp_path / "out/plan.csv", today).interviews == published

    links = json.loads((RELEASED / f"{database}-held.json").read_text("utf-8"))["links"]
    printed = rows(rap("invites", RAP_DATABASE_URL=store_url).encode())
    del links["candidates"], links["faculty"]
    assert {row["id"]: row["link"] for row in printed} == links


@pytest.mark.parametrize("backup", ["sqlite", "postgres-backup"])
def test_its_backup_restores(backup, store_url, rap, tmp_path):
    write_sqlite(tmp_path / "backup.db", dump(backup))
    before = tables(f"sqlite:///{tmp_path / 'backup.db'}")
    rap("restore", "backup.db", RAP_DATABASE_URL=store_url)
    assert lost(before, tables(store_url)) == []


def test_its_export_imports(store_url, rap, tmp_path):
    rap("import", EXPORT, RAP_DATABASE_URL=store_url)
    rap("export", "out", RAP_DATABASE_URL=store_url)
    drive = read_drive(tmp_path / "out")
    problem = drive.problem()
    assert problem == read_drive(EXPORT).problem()
    assert (len(problem.candidates), len(problem.faculty), len(problem.slots)) == (8, 6, 16)
    assert problem.conflicts == {("c1", "f6")}
    moved_to = datetime(2040, 6, 12, 6, 30, tzinfo=UTC)
    assert set(problem.pins) == {Pin("c3", "f3"), Pin("c1", start=moved_to)}
    asha, bo, neem = *problem.candidates[:2], problem.faculty[1]
    assert (asha.email, asha.dossier) == ("asha@example.org", "https://example.org/asha")
    assert (bo.busy, neem.max_load, neem.max_per_day) == (problem.slots[:1], 5, 4)
    plan = read_plan(EXPORT / "plan.csv", drive)
    assert (len(plan.interviews), validate(problem, plan)) == (6, [])


def test_a_repair_of_its_export_keeps_to_the_shortlist(database, rap, tmp_path):
    rap("reschedule", EXPORT, "--previous", EXPORT / "plan.csv", "--out", "once.csv")
    rap("reschedule", EXPORT, "--previous", "once.csv", "--out", "twice.csv")
    drive = read_drive(EXPORT)
    plan = read_plan(tmp_path / "twice.csv", drive)
    assert plan == read_plan(EXPORT / "plan.csv", drive)
    assert plan.left_out.keys() == {"c6", "chat-15"}


async def test_the_drive_carries_on(database, store_url, workers, tmp_path, caplog):
    async with upgraded(database, store_url, workers, tmp_path, caplog) as drive:
        await what_was_waiting_is_done(drive)
        await old_links_work(drive)
        await old_buttons_work(drive)
        await reviews_go_on(drive)
        await the_draft_and_the_preview_are_taken(drive)


async def what_was_waiting_is_done(drive):
    assert drive.world.stored("chat-15").name == "Hana Stilt", "her answer was in the inbox"
    dara = drive.people["c4"]
    await dara.say("/help")
    assert any("11:00" in message.text for message in dara.messages), "her notice was parked"


async def old_links_work(drive):
    world = drive.world
    eli = await opens(drive, 200, "Eli", "c5")
    assert any("11:30" in message.text and message.buttons for message in eli.messages)
    assert world.stored("c5").account_id == 200
    await opens(drive, 201, "Jo Avocet", "candidates")
    await opens(drive, 202, "Prof. Hazel", "faculty")
    roles = [world.stored(name).role for name in ("Jo Avocet", "Prof. Hazel")]
    assert roles == ["candidate", "faculty"]
    assert "Asha Ibis" in await drive.people["c1"].open(drive.links["c1"])


async def opens(drive, account, name, link):
    user = User(drive.world, drive.world.sandbox.account(account, name))
    await user.open(drive.links[link])
    return user


async def old_buttons_work(drive):
    world = drive.world
    for id in ("c1", "f2"):
        assert not world.stored(id).confirmed
        await drive.tap(id, "I'll be there")
        assert world.stored(id).confirmed
    await drive.tap("c1", "Add to calendar")
    assert b"20400612T063000Z" in drive.people["c1"].last.file.data
    assert "Chen Koel" in await drive.tap("f2", "Details")
    assert "09:00" in await drive.people["gita"].say("/me"), "she chose Berlin's time"
    await drive.tap("rowan", "Tue 12 Jun")
    assert world.stored("Prof. Rowan").busy
    await drive.tap("coordinator", "Approve")
    assert "Prof. Rowan" in [member.name for member in world.today().problem.faculty]


async def reviews_go_on(drive):
    coordinator = drive.people["coordinator"]
    await drive.people["f1"].say("The answer to a question that the release asked.")
    await drive.tap("f1", "2 Weak")
    await coordinator.say("/shortlist 6")
    asha = next(row for row in rows(coordinator.file("ranking.csv")) if row["id"] == "c1")
    assert float(asha["mean"]) == (5 + 5 + 2) / 3
    assert "that the release asked" in asha["comments"]
    assert "100% sound; naïve in places" in asha["comments"]


async def the_draft_and_the_preview_are_taken(drive):
    world, before = drive.world, drive.world.plan
    await drive.people["c3"].say("/help")
    await drive.tap("coordinator", "Publish to 3 people")
    assert [id for id in before if world.plan[id] != before[id]] == ["c3"]
    assert world.plan["c3"].span.start == datetime(2040, 6, 12, 7, 30, tzinfo=UTC)
    assert "13:00" in drive.people["c3"].reads()

    assert world.stored("c9") is None
    await drive.tap("coordinator", "Store it")
    assert world.stored("c9").name == "Ivo Tern"
