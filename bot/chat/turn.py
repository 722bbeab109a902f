"""One update from one person, inside the transaction that handles it."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from bot.chat.events import Document
from bot.drives.message import Argument, Message, Refusal, action
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Account, Drive, Job, Person, now

MOST_FILE_BYTES = 20 * 2**20


@dataclass
class Turn:
    session: Session
    drive: Drive
    account: Account
    person: Person | None
    """Who they are in this drive, if anyone."""
    text: str = ""
    """What they typed, without the command."""
    document: Document | None = None
    tapped: int | None = None
    """The message that the answer takes the place of."""
    channel: str = ""
    """Where the event came from. The turn that words a job's result has none."""

    @property
    def me(self) -> Person:
        assert self.person, "only a view whose rule admits members alone may ask"
        return self.person

    @property
    def is_coordinator(self) -> bool:
        return bool(self.account.appointed)

    @property
    def clock(self) -> ReaderClock:
        return ReaderClock.of(self.drive, self.account, self.person)

    def show(self, message: Message) -> None:
        """The first message shown takes the tapped one's place, unless it carries a file."""
        replaces = None if message.file else self.tapped
        outbox.reply(
            self.session, self.account.id, message, replaces=replaces, asked_on=self.account.channel
        )
        self.tapped = None

    def expect(self, route: str, *arguments: Argument) -> None:
        """Their next text or file goes to this route."""
        self.account.awaiting = action(route, *arguments)

    def to_confirm(self, message: Message) -> Message:
        """A typed yes will do as its first button does."""
        self.expect("sure", now(), message.buttons[0][0].data)
        return message

    def remember(self, **values: Any) -> None:
        self.account.memo = self.account.memo | values

    def attachment(self) -> dict[str, str]:
        """The arguments that have a job fetch the file that they sent."""
        assert self.document, "only a view for files may ask"
        if self.document.size > MOST_FILE_BYTES:
            raise Refusal("That file is over 20 MB, the most that Telegram lets a bot fetch.")
        return {
            "name": self.document.name,
            "file_id": self.document.file_id,
            "channel": self.channel,
        }

    def start(self, task: str, stage: str, /, **arguments: Any) -> Job:
        """Begin slow work, in place of any of its kind that they are still waiting for."""
        for earlier in jobs.unfinished(self.session, self.account, task):
            jobs.cancel(self.session, earlier, Message(text="Stopped, for your newer request."))
        return self.queue(task, stage, **arguments)

    def queue(self, task: str, stage: str, /, **arguments: Any) -> Job:
        """Begin slow work after any that they are still waiting for."""
        job = jobs.start(self.session, self.drive, self.account, task, **arguments)
        jobs.show(self.session, job, jobs.progress_message(job, stage), replaces=self.tapped)
        self.tapped = None
        return job
