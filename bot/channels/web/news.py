"""What is new in a conversation, by a long poll: it is answered at the first change."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from aiohttp import web
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from bot.channels.web.guards import form_of
from bot.channels.web.visits import Reception, Visitor
from bot.chat import menus
from bot.delivery.pace import Bell
from bot.drives.intake import setup
from bot.drives.web import calling_back, handing_over, sign_ins, transcript
from bot.store.tables import Account
from bot.store.tables.web import WebMessage

POLL_SECONDS = 25
"""Under the half minute after which some proxies and phone networks drop a quiet request."""

Json = dict[str, Any]


class Poll(BaseModel):
    after: int = Field(0, ge=0, lt=2**31)
    """The revision that the page has drawn."""
    conversation: str = ""
    """Whose it was. Another tab may since have signed this browser in as someone else."""
    looking: bool = False
    """The tab is in view."""
    wait: bool = True


def conversation_of(account: Account) -> str:
    return sign_ins.digest_of(str(account.id))[:16]


class News:
    def __init__(self, reception: Reception) -> None:
        self._reception = reception

    def routes(self) -> list[web.RouteDef]:
        return [web.post("/api/{desk:own|coordinator}/news", self._news)]

    async def _news(self, request: web.Request) -> web.Response:
        visitor, poll = await self._reception.admit(request), await form_of(request, Poll)
        with (
            self._reception.limits.open_pages.place(visitor.account_id),
            self._bell(visitor) as bell,
        ):
            until = time.monotonic() + (POLL_SECONDS if poll.wait else 0)
            while not (news := await _look(visitor, poll)) and time.monotonic() < until:
                await bell.wait(until - time.monotonic())
        response = web.json_response(news or {})
        if news and len(news["changed"]) > 3:
            response.enable_compression()
        return response

    @contextmanager
    def _bell(self, visitor: Visitor) -> Iterator[Bell]:
        bell = Bell()
        listeners = self._reception.store.listeners[transcript.listener(visitor.account_id)]
        listeners.append(bell.ring)
        try:
            yield bell
        finally:
            listeners.remove(bell.ring)


async def _look(visitor: Visitor, poll: Poll) -> Json | None:
    def read(session: Session, account: Account) -> tuple[bool, Json | None]:
        is_owed = poll.looking and bool(
            calling_back.has_unseen(account) or handing_over.parked_for(session, account)
        )
        return is_owed, None if is_owed else _changes(session, account, poll)

    def hand_over(session: Session, account: Account) -> Json | None:
        if poll.looking:
            calling_back.note_seen(account)
            handing_over.hand_over(session, account, _drawn(account, poll))
            session.flush()
        return _changes(session, account, poll)

    is_owed, news = await visitor.reading(read)
    return await visitor.writing(hand_over) if is_owed or visitor.is_due_for_renewal else news


def _drawn(account: Account, poll: Poll) -> int:
    """A page that is ahead of the store, which was restored from a backup, starts afresh."""
    is_theirs = poll.conversation == conversation_of(account)
    return poll.after if is_theirs and poll.after <= account.web_revision else 0


def _changes(session: Session, account: Account, poll: Poll) -> Json | None:
    drawn = _drawn(account, poll)
    if drawn == account.web_revision:
        return None
    order, changed = transcript.since(session, account, drawn, with_unseen=poll.looking)
    news = {
        "revision": account.web_revision,
        "conversation": conversation_of(account),
        "order": order,
        "changed": [_message(row) for row in changed],
        "commands": list(menus.menu_of(account).items()),
    }
    if not drawn or account.appointed:
        news |= {"name": account.name, "drive": setup.current_drive(session).config.name}
    return news


def _message(row: WebMessage) -> Json:
    return {
        "id": transcript.number_of(row),
        "revision": row.revision,
        "kind": row.kind,
        "date": int(row.created.timestamp()),
        "title": row.title,
        "text": row.text,
        "buttons": row.buttons,
        "commands": row.commands,
        "file": row.file,
    }
