"""The addresses that lead people to the bot. The channel that serves them says how they begin."""

import base64
import hashlib
import hmac
import secrets
from dataclasses import dataclass
from typing import Literal, Self

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.store.tables import Fact, Person

START = "start_link"
"""The fact that holds the part of a Telegram link before its secret. Empty with no Telegram."""
WEB_URL, WEB_KEY = "web_url", "web_key"
LARGEST_PERSON_ID = 2**31 - 1

Purpose = Literal["chat", "calendar"]


@dataclass(frozen=True)
class Links:
    """A web secret follows the `#`, which a browser gives to no server, log or referrer."""

    telegram: str
    web: str
    key: str

    @classmethod
    def of(cls, session: Session) -> Self:
        if "links" not in session.info:
            named = select(Fact.name, Fact.value).where(Fact.name.in_((START, WEB_URL, WEB_KEY)))
            facts = {name: value for name, value in session.execute(named)}
            session.info["links"] = cls(*(facts.get(n, "") for n in (START, WEB_URL, WEB_KEY)))
        links: Self = session.info["links"]
        return links

    def on_telegram(self, secret: str) -> str:
        return self.telegram and self.telegram + secret

    def on_the_web(self, secret: str) -> str:
        return self.web and f"{self.web}/open#{secret}"

    def own_on_the_web(self, person_id: int, secret: str) -> str:
        return self.on_the_web(self.token("chat", person_id, secret))

    def calendar_feed(self, person: Person) -> str:
        token = self.token("calendar", person.id, person.secret)
        return self.web and f"{self.web}/calendar/{token}.ics"

    def token(self, purpose: Purpose, person_id: int, secret: str) -> str:
        """Made from their secret, so it ends with that. No token reveals it, or another token."""
        signed = f"{purpose} {person_id} {secret}".encode()
        signature = hmac.digest(self.key.encode(), signed, hashlib.sha256)[:18]
        return f"{person_id}.{base64.urlsafe_b64encode(signature).decode()}"


def note_web_address(session: Session, url: str) -> None:
    """From now on, links lead here too. An empty one turns them off."""
    session.merge(Fact(name=WEB_URL, value=url))
    if url and not session.get(Fact, WEB_KEY):
        session.add(Fact(name=WEB_KEY, value=secrets.token_urlsafe(32)))
    session.info.pop("links", None)


def note_no_telegram(session: Session) -> None:
    session.merge(Fact(name=START, value=""))
    session.info.pop("links", None)


def holder_of(session: Session, purpose: Purpose, token: str) -> Person | None:
    number = token.partition(".")[0]
    if not (token.isascii() and number.isdigit() and len(number) <= 10):
        return None
    person = session.get(Person, int(number)) if int(number) <= LARGEST_PERSON_ID else None
    theirs = person and Links.of(session).token(purpose, person.id, person.secret)
    return person if theirs and hmac.compare_digest(theirs, token) else None


def start_link(session: Session, secret: str) -> str:
    """An invitation's link, for each way in that is on."""
    links = Links.of(session)
    return _either(links.on_telegram(secret), links.on_the_web(secret))


def own_links(session: Session, person: Person) -> str:
    """Their personal link, for each way in that is on."""
    links = Links.of(session)
    return _either(links.on_telegram(person.secret), links.own_on_the_web(person.id, person.secret))


def _either(telegram: str, web: str) -> str:
    return f"In a browser: {web}\nOn Telegram: {telegram}" if telegram and web else telegram or web
