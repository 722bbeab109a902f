"""The addresses that lead people to the bot. The channel that serves them says how they begin."""

from sqlalchemy.orm import Session

from bot.store.tables import Fact

START = "start_link"
"""The fact that holds the part of a link before its secret."""


def start_link(session: Session, secret: str) -> str:
    return session.get_one(Fact, START).value + secret
