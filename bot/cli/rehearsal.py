"""The demo: a throwaway store, and a sandbox with a chat or a mailbox for everyone in the drive."""

import os
import secrets
import socket
import tempfile
from contextlib import AsyncExitStack, closing
from datetime import date, timedelta
from pathlib import Path

from pydantic import SecretStr
from sqlalchemy import select
from sqlalchemy.orm import Session

from bot import service
from bot.channels.telegram.channel import note_username
from bot.drives.intake import enrolment, importing, setup
from bot.drives.queues import outbox
from bot.sandbox import Sandbox
from bot.sandbox.mailroom import Mailroom
from bot.settings import Settings, SettingsError
from bot.store.backup import open_store
from bot.store.tables import Account, Person, now
from rap_core.files import write_drive
from rap_core.sample import sample_drive

COORDINATOR, FIRST_PERSON = 1, 1000
CANDIDATES, FACULTY, DAYS = 150, 55, 3
ONE_WITHOUT_TELEGRAM_IN = 20
HOST = "127.0.0.1"
TOUR = (
    "As the coordinator, send /web for the live timetable. Under E-mail are those who have no "
    "Telegram: the links in their mail open the chat in a browser."
)


async def rehearse(folder: Path | None, port: int, empty: bool) -> None:
    token = f"123456:{secrets.token_urlsafe(24)}"
    async with AsyncExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="rap-demo-")))
        store = stack.enter_context(closing(open_store(f"sqlite:///{scratch / 'demo.db'}")))
        workers = stack.enter_context(service.workers())
        if not empty:
            importing.import_folder(store, folder or _sample(scratch / "sample"))
        try:
            sandbox = await stack.enter_async_context(Sandbox(token, port))
        except OSError:
            raise SettingsError(f"Port {port} cannot be used. Pick another with --port.") from None
        mailroom = await stack.enter_async_context(sandbox.mailroom())
        # Not read from the environment, which names the real store, bot and mail server.
        settings = Settings.model_construct(
            bot_token=SecretStr(token),
            coordinators=frozenset({COORDINATOR}),
            telegram_url=sandbox.url,
            web_url=f"http://{HOST}:{_free_port()}",
            smtp_host=HOST,
            smtp_port=mailroom.port,
            smtp_security="none",
            smtp_from="interviews@example.org",
        )
        os.environ["no_proxy"] = f"{HOST},{os.environ.get('no_proxy', '')}"
        with store.write() as session:
            _people(session, sandbox, mailroom)
        print(f"Open {sandbox.url} to chat with the bot. Ctrl-C ends the demo.", flush=True)
        print(TOUR, flush=True)
        await service.serve(settings, store, workers)


def _free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return int(probe.getsockname()[1])


def _sample(folder: Path) -> Path:
    today = now().date()
    monday: date = today + timedelta(days=7 + -today.weekday() % 7)
    days = [monday + timedelta(days=n) for n in range(DAYS)]
    write_drive(folder, sample_drive(CANDIDATES, FACULTY, setup.starter_topics(), days=days))
    return folder


def _people(session: Session, sandbox: Sandbox, mailroom: Mailroom) -> None:
    """Most opened their link long ago, so their chat is empty. A few have only an invitation."""
    sandbox.account(COORDINATOR, "Coordinator", "Coordinators").send("/start")
    note_username(session, sandbox.username)
    by_mail = []
    for role, group in (("faculty", "Faculty"), ("candidate", "Candidates")):
        everyone = session.scalars(select(Person).filter_by(role=role).order_by(Person.id)).all()
        last_few = everyone[len(everyone) - len(everyone) // ONE_WITHOUT_TELEGRAM_IN :]
        by_mail += [person for person in last_few if person.email]
        for person in everyone:
            if not (person.email and person in last_few):
                person.account = Account(id=FIRST_PERSON + person.id, name=person.name)
                sandbox.account(person.account.id, person.name, group).chat.state = "open"
    for person in by_mail:
        mailroom.mailbox(person.email, person.name)
        outbox.owe(session, person, "invitation", {})
    sandbox.invite("Join as a candidate", enrolment.open_link(session, "candidate"))
    sandbox.invite("Join as faculty", enrolment.open_link(session, "faculty"))
