"""The conversation with no wire and no waiting, so that a run can take very many steps.

Events go to the real views, jobs are done by the real tasks, and notices leave through the real
outbox. Only the loops that carry them are replaced.
"""

from dataclasses import dataclass, field
from itertools import count

from sqlalchemy import select

from bot.chat import conversation
from bot.chat.events import Document, Origin, Said, Tapped
from bot.chat.routes import TASKS
from bot.drives.intake import setup
from bot.drives.message import Message, Refusal
from bot.drives.notices import parcels, undelivered
from bot.drives.notices.kinds import SWEEPS
from bot.drives.queues import jobs
from bot.store.tables import Job, Notice, now

LONGEST_DATA = 64


@dataclass
class Shown:
    id: int
    message: Message
    kind: str = ""
    """That of its notice, if it was owed to a person."""
    seen: object = None
    """What a check noted as true when it arrived."""

    @property
    def buttons(self):
        return [button for row in self.message.buttons for button in row if button.data]


@dataclass
class Chat:
    id: int
    name: str
    shown: list = field(default_factory=list)
    in_a_tunnel: bool = False
    """Notices wait, and so are worded later than they were owed."""


class Stage:
    def __init__(self, store, on_arrival):
        self.store, self.on_arrival = store, on_arrival
        self.chats, self.files, self._ids = {}, {}, count(1)

    def close(self):
        self.chats.clear()

    def chat(self, id, name):
        return self.chats.setdefault(id, Chat(id, name))

    def say(self, chat, text):
        self._take(chat, Said(text))

    def tap(self, chat, shown, button):
        self._take(chat, Tapped(button.data, shown.id))

    def send(self, chat, name, text):
        self.files[file_id := str(next(self._ids))] = text.encode()
        self._take(chat, Document(name, file_id, len(text)))

    def sweep(self):
        with self.store.write() as session:
            drive = setup.current_drive(session)
            for due in SWEEPS:
                due(session, drive)
            undelivered.report(session)
        self.settle()

    def settle(self):
        self._deliver()
        while self._do_a_job():
            self._deliver()

    def _take(self, chat, event):
        conversation.take(
            self.store, Origin(chat.id, chat.name, next(self._ids), "telegram"), event
        )
        self.settle()

    def _do_a_job(self):
        with self.store.read() as session:
            job = jobs.next_due(session, list(TASKS))
        if job is None:
            return False
        task, file = TASKS[job.task], self.files.get(job.arguments.get("file_id"), b"")
        request = jobs.Request(
            self.store, job.drive_id, job.arguments, now(), file, lambda *_: None
        )
        try:
            result = task.work(request)
            with self.store.write() as session:
                session.delete(job := session.get_one(Job, job.id))
                task.finish(session, job, result)
        except Refusal as refusal:
            with self.store.write() as session:
                session.delete(job := session.get_one(Job, job.id))
                jobs.show(session, job, refusal.message)
        return True

    def _deliver(self):
        waiting = {f"chat {chat.id}" for chat in self.chats.values() if chat.in_a_tunnel}
        ready = select(Notice).where(Notice.parked == "", Notice.lane.not_in(waiting))
        with self.store.write() as session:
            for notice in session.scalars(ready.order_by(Notice.id)).all():
                self._carry(session, notice)

    def _carry(self, session, notice):
        person, kind = notice.person, notice.kind
        if parcel := parcels.pack(session, notice, can_mail=False):
            shown = Shown(parcel.replaces or next(self._ids), parcel.message, kind)
            if parcel.commands is None and parcel.channel == "telegram":
                self._show(session, self.chats[parcel.chat_id], person, shown)
            parcels.delivered(session, parcel, shown.id)

    def _show(self, session, chat, person, shown):
        assert shown.message.whole or shown.message.file
        assert all(len(button.data.encode()) <= LONGEST_DATA for button in shown.buttons)
        chat.shown = [*(other for other in chat.shown[-40:] if other.id != shown.id), shown]
        self.on_arrival(session, chat, person, shown)
