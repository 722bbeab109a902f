"""The demo: a throwaway store, a sandbox, and an account in it for everyone in the drive."""

import secrets
import tempfile
from contextlib import AsyncExitStack, closing
from datetime import date, timedelta
from pathlib import Path

from pydantic import SecretStr
from sqlalchemy import select

from bot import service
from bot.channels.telegram.channel import note_username
from bot.drives.intake import enrolment, importing, setup
from bot.sandbox import Sandbox
from bot.settings import Settings, SettingsError
from bot.store.backup import open_store
from bot.store.engine import Store
from bot.store.tables import Account, Person, now
from rap_core.files import write_drive
from rap_core.sample import sample_drive

COORDINATOR, FIRST_PERSON = 1, 1000
CANDIDATES, FACULTY, DAYS = 150, 55, 3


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
        _people(store, sandbox)
        # Not read from the environment, which names the real store, bot and mail server.
        settings = Settings.model_construct(
            bot_token=SecretStr(token),
            coordinators=frozenset({COORDINATOR}),
            telegram_url=sandbox.url,
        )
        print(f"Open {sandbox.url} to chat with the bot. Ctrl-C ends the demo.", flush=True)
        await service.serve(settings, store, workers)


def _sample(folder: Path) -> Path:
    today = now().date()
    monday: date = today + timedelta(days=7 + -today.weekday() % 7)
    days = [monday + timedelta(days=n) for n in range(DAYS)]
    write_drive(folder, sample_drive(CANDIDATES, FACULTY, setup.starter_topics(), days=days))
    return folder


def _people(store: Store, sandbox: Sandbox) -> None:
    """As if each had opened their link long ago, so that their chat is empty."""
    sandbox.account(COORDINATOR, "Coordinator", "Coordinators").send("/start")
    with store.write() as session:
        note_username(session, sandbox.username)
        for person in session.scalars(select(Person).order_by(Person.id)).all():
            person.account = Account(id=FIRST_PERSON + person.id, name=person.name)
            group = "Faculty" if person.role == "faculty" else "Candidates"
            sandbox.account(person.account.id, person.name, group).chat.state = "open"
        sandbox.invite("Join as a candidate", enrolment.open_link(session, "candidate"))
        sandbox.invite("Join as faculty", enrolment.open_link(session, "faculty"))
