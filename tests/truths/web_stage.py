"""The same stage with the web's real routes in it, over HTTP.

A chat with an odd id has only a browser, and every other of those has e-mail too. The rest, and the
coordinators, use Telegram and a browser by turns.
"""

import asyncio
from contextlib import AsyncExitStack, suppress
from itertools import cycle
from unittest import mock

import aiohttp
from sqlalchemy import select

from bot.channels.web import arrivals, channel
from bot.channels.web.site import Site
from bot.drives.intake import enrolment, setup
from bot.drives.message import Button, File, Message
from bot.drives.notices import parcels
from bot.drives.queries import links
from bot.drives.queues import inbox
from bot.drives.web import sign_ins, transcript
from bot.settings import Settings
from bot.store.tables import Account, Notice, Person
from bot.store.tables.web import FIRST_WEB_ID, WebFile
from tests.browsers import WEB_LINK, Browser, Refused, free_address
from tests.truths.stage import Shown, Stage

COORDINATORS = (1, 2)


class Page(Browser):
    """Keeps each message as it came, until the stage takes it."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.fresh = []

    async def _draw(self, message):
        self.fresh.append(message)


class WebStage(Stage):
    def __init__(self, store, on_arrival):
        super().__init__(store, on_arrival)
        self.pages, self._mails, self._by_turns = {}, [], cycle([True, True, False])
        self._url, self._loop, self._exits = free_address(), asyncio.Runner(), AsyncExitStack()
        with store.write() as session:
            links.note_web_address(session, self._url)
        self._loop.run(self._serve())

    async def _serve(self):
        settings = Settings.model_construct(web_url=self._url, chat_messages_per_second=5000)
        await self._exits.enter_async_context(channel.serving(settings, self.store))
        client = aiohttp.ClientSession(cookie_jar=aiohttp.DummyCookieJar())
        self._client = await self._exits.enter_async_context(client)

    def close(self):
        super().close()
        self._loop.run(self._exits.aclose())
        self._loop.close()

    def chat(self, id, name):
        return super().chat(FIRST_WEB_ID + id if id % 2 and id not in COORDINATORS else id, name)

    def say(self, chat, text):
        is_link = text.startswith("/start ")
        if is_link and chat.id >= FIRST_WEB_ID and not self._has_an_account(chat):
            self._join(chat, text.split()[1])
        elif not is_link and (page := self._page_in_use(chat)):
            self._send(chat, page.send(text))
        elif chat.id < FIRST_WEB_ID:
            super().say(chat, text)
            if chat.id not in self.pages and (is_link or chat.id in COORDINATORS):
                self._also_open_a_page(chat)

    def tap(self, chat, shown, button):
        if shown.id < FIRST_WEB_ID:
            super().tap(chat, shown, button)
        elif page := self.pages.get(chat.id):
            self._send(chat, page.tap(shown, button.data))

    def send(self, chat, name, text):
        if page := self._page_in_use(chat):
            self._send(chat, page.send_file(name, text.encode()))
        else:
            super().send(chat, name, text)

    def _page_in_use(self, chat):
        return self.pages.get(chat.id) if chat.id >= FIRST_WEB_ID or next(self._by_turns) else None

    def _has_an_account(self, chat):
        with self.store.read() as session:
            return session.get(Account, chat.id) is not None

    def _join(self, chat, secret):
        """A link that has been used before makes this one more device of its account."""

        def account_of_this_chat(session, name):
            session.add(account := Account(id=chat.id, name=name, channel="web"))
            session.flush()
            return account

        with self.store.read() as session:
            owner, ways = (
                session.scalar(select(Person).filter_by(secret=secret)),
                links.Links.of(session),
            )
            link = ways.own_on_the_web(owner.id, secret) if owner else ways.on_the_web(secret)
        with mock.patch.object(sign_ins, "new_account", account_of_this_chat):
            self._enter(link, name=chat.name)
        with self.store.write() as session:
            person = session.scalar(select(Person).filter_by(account_id=chat.id))
            if person and chat.id % 4 == 1:
                person.email = f"{chat.id}@example.org"

    def _also_open_a_page(self, chat):
        with self.store.write() as session:
            account, ways = session.get(Account, chat.id), links.Links.of(session)
            person = account and enrolment.person_of(session, setup.current_drive(session), account)
            if account and account.appointed:
                link = sign_ins.coordinators_link(session, account)
            else:
                link = person and ways.own_on_the_web(person.id, person.secret)
        if link:
            self._enter(link)

    def _enter(self, link, **form):
        page = Page(self._url, None, self._client)
        with suppress(Refused):
            self._loop.run(page.enter(link, **form))
            account = self._account_at(page)
            self._loop.run(page.look(looking=False))
            if account.id in self.pages:
                page.fresh.clear()
            self.pages[account.id] = page
            self.settle()

    def _account_at(self, page):
        cookie = page.cookies[Site.at(self._url).cookie_name(page.desk)]
        with self.store.read() as session:
            return sign_ins.account_at(session, page.desk, cookie)

    def _send(self, chat, request):
        self._ask(chat.id, request)
        self.settle()

    def _ask(self, id, request):
        """A page whose sign-in has ended is closed."""
        try:
            return self._loop.run(request)
        except Refused as refusal:
            if refusal.status != 401:
                raise
            del self.pages[id]

    def _deliver(self):
        self._handle_arrivals()
        super()._deliver()
        super()._deliver()  # the first pass only moves a mail to its own lane
        self._look()
        while self._mails:
            self._follow(*self._mails.pop(0))

    def _handle_arrivals(self):
        with self.store.read() as session:
            waiting = inbox.waiting(session)
            self.files |= dict(session.execute(select(WebFile.id, WebFile.data)).all())
        for arrival in waiting:
            arrivals.handle(self.store, arrival.update)
        if waiting:
            self._handle_arrivals()

    def _carry(self, session, notice):
        person, kind = notice.person, notice.kind
        if not (person and person.account_id in self.pages and person.account.is_web_only):
            super()._carry(session, notice)
        elif parcel := parcels.pack(session, notice, can_mail=True):
            chat = self.chats[person.account_id]
            if parcel.web_copy:  # an invitation for their calendar has none
                self.on_arrival(session, chat, person, Shown(0, parcel.web_copy, kind))
                self._mails.append((chat, parcel))
            parcels.delivered(session, parcel, None)

    def _follow(self, chat, parcel):
        """Whatever an e-mail asks, its first link leads to the buttons that answer it."""
        link = parcel.message.text.splitlines()[1]
        assert WEB_LINK.fullmatch(link), parcel.message
        asked = Shown(0, parcel.web_copy).buttons
        if asked and not chat.in_a_tunnel and (page := self.pages.get(chat.id)):
            self._ask(chat.id, page.enter(link))
            self._handle_arrivals()
            super()._deliver()
            self._look()
            assert set(asked) <= set(chat.shown[-1].buttons), (parcel.web_copy, chat.shown[-1])

    def _look(self):
        with self.store.read() as session:
            revisions = dict(session.execute(select(Account.id, Account.web_revision)).all())
            parked = select(Person.account_id).join(Notice).where(Notice.parked > "")
            owed = set(session.scalars(parked))
        for id in self.pages.keys() - revisions.keys():  # erased, or gone on to Telegram
            if account := self._account_at(page := self.pages.pop(id)):
                self.pages[account.id] = page
        for id, page in list(self.pages.items()):
            has_news = id in owed or revisions.get(id) != page.drawn["after"] or page.fresh
            if has_news and not self.chats[id].in_a_tunnel:
                self._take_from(self.chats[id], page)
                while self._ask(id, page.look()):
                    self._take_from(self.chats[id], page)

    def _take_from(self, chat, page):
        fresh, page.fresh = page.fresh, []
        with self.store.read() as session:
            for sent in (sent for sent in fresh if sent["kind"] == "bot"):
                row = transcript.find(session, session.get(Account, chat.id), sent["id"])
                notice = row and row.unseen_notice_id and session.get(Notice, row.unseen_notice_id)
                buttons = [[Button(*button) for button in row] for row in sent["buttons"]]
                file = sent["file"] and File(sent["file"]["name"], b"")
                shown = Shown(sent["id"], Message(sent["title"], sent["text"], buttons, file))
                shown.kind = notice.kind if notice else ""
                if not any(
                    (old.id, old.message) == (shown.id, shown.message) for old in chat.shown
                ):
                    self._show(session, chat, notice.person if notice else None, shown)
