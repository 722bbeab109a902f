"""Has a release's own bot run half a drive, and keeps what it leaves behind.

Run it on a checkout of the release, not on today's code, with `pg_dump` on the path and the address
of an empty PostgreSQL database:

    git worktree add ../release 0c21a31
    PYTHONPATH=../release python tests/promises/write_store.py \
        tests/store/released/1.0.0 postgresql://rap@127.0.0.1/empty

Its imports are therefore that release's. What it wrote is never edited or written again: a later
release gets a folder of its own.
"""

import asyncio
import json
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path

import telegram
import time_machine

from bot.sandbox import Sandbox
from bot.store.backup import open_store
from rap_core import Pin
from tests.drives import CANDIDATES, small_drive, with_changed
from tests.world import TOKEN, World

WRITTEN = datetime(2040, 5, 14, 6, tzinfo=UTC)
MERIT = dict(zip((*CANDIDATES, "Gita Crane"), (5, 4, 4, 3, 3, 1, 4), strict=True))
UPLOAD = "id,name,topics\nc9,Ivo Tern,Vision\n"


def imported_drive():
    drive = small_drive()
    drive = with_changed(drive, "c1", email="asha@example.org", dossier="https://example.org/asha")
    drive = with_changed(drive, "c2", busy=drive.slots[:1])
    drive = with_changed(drive, "f2", max_load=5, max_per_day=4)
    return replace(drive, conflicts=frozenset({("c1", "f6")}), pins=(Pin("c3", "f3"),))


async def sign_up(world, candidates_link, faculty_link):
    """One finishes, one waits for approval, and one stops at the first question."""
    gita, rowan, hana = map(world.user, ("Gita Crane", "Prof. Rowan", "hana"))
    await gita.open(candidates_link)
    await gita.tap("That is right", "Vision", "Databases", "Done", "Morning", "Done")
    await gita.say("/timezone Europe/Berlin")
    await rowan.open(faculty_link)
    await rowan.tap("That is right", "Compilers", "Done")
    await hana.open(candidates_link)
    world.people |= {"gita": gita, "rowan": rowan, "hana": hana}


async def review(world):
    """Prof. Teak leaves every application unread."""
    await world.publish("/plan review")
    for id in ("f2", "f3", "f4", "f5", "f6"):
        reviewer = world.people[id]
        shown = await reviewer.say("/reviews")
        while shown.startswith("Application from"):
            name = next(name for name in MERIT if name in shown.splitlines()[0])
            await reviewer.say(f"{name}'s work is 100% sound; naïve in places.")
            shown = await reviewer.tap(f"{MERIT[name]} ")
    await world.people["f1"].say("/reviews")
    await world.coordinator.say("/shortlist 6")
    await world.coordinator.tap("Confirm")


async def plan_twice_and_draft(world):
    """Dara has blocked the bot and Eli has never opened it, so their notices are parked."""
    coordinator = world.coordinator
    await world.people["c4"].does(world.people["c4"].account.block)
    await world.publish()
    await world.people["c2"].tap("I'll be there")
    await coordinator.say("/find asha")
    await coordinator.tap("Move", "Tue 12 Jun, 12:00", "Publish")
    await coordinator.say("/find chen")
    await coordinator.tap("Move", "Tue 12 Jun, 13:00")
    await coordinator.send_file("candidates.csv", UPLOAD)


async def leave_an_update_unhandled(world):
    """As if the bot had died between storing Hana's answer and acting on it."""
    await world.stop()
    world.people["hana"].account.send("Hana Stilt")
    async with telegram.Bot(TOKEN, base_url=f"{world.sandbox.url}/bot") as bot:
        updates = await bot.get_updates()
    with world.store.write() as session:
        import_module("bot.drives.inbox").receive(session, [one.to_dict() for one in updates])


def held_by(user):
    """Where a label is on several messages, the newest counts."""
    buttons = {b.text: b.data for m in user.messages for row in m.buttons for b in row if b.data}
    return {"account": user.id, "name": user.name, "buttons": buttons}


async def half_a_drive(url, workers, folder):
    """Returns what is outside the store: in people's chats, and at Telegram."""
    with closing(open_store(url)) as store:
        async with Sandbox(TOKEN, rate_limits=False) as sandbox:
            world = World(sandbox, store, workers, folder)
            await world.start()
            await world.coordinator.say("/start")
            world.load(imported_drive())
            await world.join(but=["c5"])
            candidates_link, faculty_link = await world.open_links()
            await sign_up(world, candidates_link, faculty_link)
            await review(world)
            await plan_twice_and_draft(world)
            await leave_an_update_unhandled(world)
        links = {row["id"]: row["link"] for row in world.links()}
    people = {"coordinator": world.coordinator, **world.people}
    (upload,) = (m.file for m in world.coordinator.account.messages if m.file and not m.from_bot)
    return {
        "links": links | {"candidates": candidates_link, "faculty": faculty_link},
        "people": {id: held_by(user) for id, user in people.items()},
        "upload": {"id": upload.id, "name": upload.name, "text": UPLOAD},
    }


def rap(url, *arguments):
    command = [sys.executable, "-P", "-m", "bot", *arguments]
    subprocess.run(["env", f"RAP_DATABASE_URL={url}", *command], check=True)


def sqlite_dump(file):
    with closing(sqlite3.connect(file)) as connection:
        return "".join(f"{statement}\n" for statement in connection.iterdump())


def postgres_dump(url):
    """Plain statements, without the comments and settings that tie a dump to psql."""
    command = ["pg_dump", "--inserts", "--no-owner", "--no-privileges", url]
    lines = subprocess.check_output(command, encoding="utf-8").splitlines()
    dropped = ("--", "\\", "SET ", "SELECT pg_catalog.set_config")
    return "".join(f"{line}\n" for line in lines if line and not line.startswith(dropped))


def main(target, postgres):
    target.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as name, import_module("bot.service").workers() as workers:
        scratch = Path(name)
        urls = {"sqlite": f"sqlite:///{scratch / 'rap.db'}", "postgres": postgres}
        for database, url in urls.items():
            with time_machine.travel(WRITTEN):
                held = asyncio.run(half_a_drive(url, workers, scratch / database))
            text = json.dumps(held, indent=1, ensure_ascii=False)
            (target / f"{database}-held.json").write_text(f"{text}\n", "utf-8")
        rap(urls["sqlite"], "export", target / "export")
        # A backup of the SQLite store is the same pages, so only PostgreSQL's needs keeping.
        rap(postgres, "backup", scratch / "backup.db")
        (target / "sqlite.sql").write_text(sqlite_dump(scratch / "rap.db"), "utf-8")
        (target / "postgres.sql").write_text(postgres_dump(postgres), "utf-8")
        (target / "postgres-backup.sql").write_text(sqlite_dump(scratch / "backup.db"), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
