"""How many typed sentences the conversation reads rightly, and how many it offers wrongly.

Each goes to a published drive, its Yes is tapped, what would be stored is noted, and all is undone.
"""

import csv
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, date, datetime, time
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import time_machine
from rich.console import Console
from rich.table import Table
from sqlalchemy import select

from bot.chat.routes import ROUTES
from bot.chat.sentences import listening
from bot.chat.turn import Turn
from bot.drives.intake import answers, enrolment, importing, setup
from bot.drives.message import OPEN_BELOW, Message, Refusal
from bot.drives.queries import people
from bot.drives.queries.free_times import touched
from bot.drives.queries.premises import Premises
from bot.store.backup import open_store
from bot.store.engine import Store
from bot.store.tables import Account, Job, Notice, Person
from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.files import write_drive
from rap_core.model import Candidate, Faculty, Span
from rap_core.times.spans import joined
from tests.truths.stage import Stage

SHARED = Path(__file__).resolve().parents[2] / "shared" / "sentences" / "sentences.csv"
OWN = Path(__file__).with_name("wordings")
SETS = {
    "../shared/sentences": SHARED,
    "Seen": OWN / "seen.csv",
    "Harder, seen": OWN / "harder.csv",
    "Unseen": OWN / "unseen.csv",
}
EVE = datetime(2030, 6, 8, 19, tzinfo=UTC)  # early on the Sunday before, at the institute
SENDERS = {"coordinator": 1, "faculty": 2, "candidate": 3}
Meaning = tuple[str, str]


def _drive() -> Drive:
    config = DriveConfig(
        name="Admissions",
        time_zone="Asia/Kolkata",
        days=tuple(date(2030, 6, day) for day in (10, 11, 12)),
        hours=(time(9), time(17)),
        slot_minutes=60,
        panel_size=2,
        effort=0.2,
    )
    topics = frozenset({"Vision"})
    names = enumerate(("Noor Teak", "Lakshmi Cedar", "Tomas Larch"))
    faculty = tuple(Faculty(f"f{n}", name, topics) for n, name in names)
    names = enumerate(("Chen Koel", "Asha Ibis", "Bo Heron"))
    candidates = tuple(Candidate(f"c{n}", name, topics) for n, name in names)
    return Drive(config, candidates, faculty, {"Vision": ""})


@contextmanager
def published_drive() -> Iterator[Store]:
    with TemporaryDirectory() as folder, time_machine.travel(EVE):
        write_drive(Path(folder, "drive"), _drive())
        with closing(open_store(f"sqlite:///{folder}/rap.db")) as store:
            importing.import_folder(store, Path(folder, "drive"))
            with store.write() as session:
                enrolment.appoint_from_settings(session, frozenset({SENDERS["coordinator"]}))
                first = session.scalars(select(Person).where(Person.code.in_(("f0", "c0"))))
                secrets = {person.role: person.secret for person in first}
            stage = Stage(store, lambda *_: None)
            chats = {role: stage.chat(id, role) for role, id in SENDERS.items()}
            for role, secret in secrets.items():
                stage.say(chats[role], f"/start {secret}")
            stage.say(boss := chats["coordinator"], "/plan")
            draft = boss.shown[-1]
            stage.tap(boss, draft, next(b for b in draft.buttons if "Publish" in b.label))
            yield store


class _Undone(Exception):
    pass


def meaning_of(store: Store, role: str, text: str) -> Meaning:
    with suppress(_Undone), store.write() as session:
        drive, account = setup.current_drive(session), session.get_one(Account, SENDERS[role])
        turn = Turn(session, drive, account, enrolment.person_of(session, drive, account))
        account.awaiting, turn.text = None, text.removeprefix("/reschedule ")
        try:
            is_command = turn.text != text
            reschedule = ROUTES["command"]["reschedule"]
            message = reschedule.follow(turn) if is_command else listening.respond(turn, ())
        except Refusal as refusal:
            message = refusal.message
        meaning = _outcome(turn, message or Message())
        raise _Undone
    return meaning


def _outcome(turn: Turn, message: Message) -> Meaning:
    buttons = [button for row in message.buttons for button in row]
    routes = {b.data.removeprefix(OPEN_BELOW).partition(":")[0]: b for b in buttons}
    for route in routes.keys() & {"reading", "away_then"}:
        if routes[route].label.startswith("Yes"):
            ROUTES["button"][route].follow(turn, routes[route].data.partition(":")[2])
            if route == "reading":
                return _stored(turn)
    if job := turn.session.scalar(select(Job).filter_by(account_id=turn.account.id)):
        return _drafted(turn, Premises.read(job.arguments["premises"]))
    if "day" in routes and "during" not in routes and "Room by room" in routes["day"].label:
        return "timetable", _listed_hours(turn, message)
    signs = {
        "thanks": message.text == "You are welcome.",
        "withdraw": "withdraw" in routes,
        "move": routes.keys() & {"move_me", "decline"} or "none to move" in message.text,
        "when": "confirm" in routes or "no interview yet" in message.text,
        "status": "more" in routes,
        "find": "write_to" in routes,
        "timetable": "day" in routes,
    }
    meaning = next((name for name, sign in signs.items() if sign), "other")
    return meaning, message.title if meaning == "find" else ""


def _stored(turn: Turn) -> Meaning:
    me = turn.me
    parts = {
        "busy": _hours(turn, me.busy),
        "if needed": _hours(turn, me.if_needed),
        "limit": str(me.max_load or ""),
        "daily limit": str(me.max_per_day or ""),
        "conflict": ",".join(one.name for one in answers.conflicts_of(turn.session, me)),
    }
    given = {meaning: detail for meaning, detail in parts.items() if detail}
    return "+".join(given), "+".join(given.values())


def _drafted(turn: Turn, premises: Premises) -> Meaning:
    ids = dict.fromkeys([*premises.leaving, *(id for id, _ in premises.away)])
    if not ids:
        return "plan", ""
    who = ",".join(map(people.names_of(turn.session, ids).__getitem__, ids))
    spans = [span for _, span in premises.away]
    is_whole = len(touched(turn.drive.slots, spans)) in (0, len(turn.drive.slots))
    return "away", who if is_whole else f"{who}: {_hours(turn, spans)}"


def _listed_hours(turn: Turn, last: Message) -> str:
    """From the titles of the lists that were shown, such as "Tue 11 Jun, 09:00-12:00: 2 …"."""
    shown = turn.session.scalars(select(Notice).filter_by(chat_id=turn.account.id))
    titles = [*(notice.content["title"] for notice in shown), last.title]
    days = (day for title in titles if title for day in title.rpartition(": ")[0].split("; "))
    ends = ((day[:3], day.partition(", ")[2].replace("all day", "09:00-17:00")) for day in days)
    return ";".join(f"{day} {int(hours[:2])}-{int(hours[6:8])}" for day, hours in ends)


def _hours(turn: Turn, spans: Iterable[Span]) -> str:
    runs, zone = joined(touched(turn.drive.slots, list(spans))), turn.clock.own
    ends = ((run.start.astimezone(zone), run.end.astimezone(zone)) for run in runs)
    return ";".join(f"{start:%a} {start.hour}-{end.hour}" for start, end in ends)


def score(store: Store, path: Path) -> tuple[Counter[str], list[str]]:
    """A sentence is right, passed on to a person, or wrong. Also lists those that are not right."""
    counts, faults = Counter[str](), []
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            meant, read = (
                (row["meaning"], row["detail"]),
                meaning_of(store, row["role"], row["text"]),
            )
            verdict = "right" if read == meant else "passed on" if read[0] == "other" else "wrong"
            counts[verdict] += 1
            faults += [f"{row['text']}: meant {meant}, read {read}"] * (read != meant)
    return counts, faults


def main(sets: dict[str, Path] = SETS, lists_faults: bool = False) -> None:
    verdicts = ("right", "passed on", "wrong")
    table = Table("Set", "Sentences", *map(str.capitalize, verdicts), "ms each", title="Sentences")
    if not SHARED.exists():
        table.caption = "One row is skipped, because ../shared is absent."
    with published_drive() as store:
        for name, path in ((name, path) for name, path in sets.items() if path.exists()):
            began = process_time()
            counts, faults = score(store, path)
            total, took = counts.total(), process_time() - began
            shares = (f"{counts[verdict] / total:.1%}" for verdict in verdicts)
            table.add_row(name, str(total), *shares, f"{1000 * took / total:.0f}")
            if lists_faults:
                print(*faults, sep="\n")
    Console().print(table)


if __name__ == "__main__":  # given files, it lists what it misreads in them
    main({name: Path(name) for name in sys.argv[1:]} or SETS, lists_faults=len(sys.argv) > 1)
