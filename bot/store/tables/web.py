"""What the web channel keeps: sign-ins, conversations and files."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from bot.store.tables.base import FRESH_IDS, AccountId, Base, Created, Key, PersonId, new_secret
from bot.store.tables.personal import PASSING_ROWS, SECRET_ROWS, reference

FIRST_WEB_ID = 2**52
"""Telegram's ids fit in 52 bits, so the web's accounts and messages are numbered from here."""
Desk = Literal["own", "coordinator"]
"""A browser signs in to each apart, so that no personal link gives a coordinator's powers."""


class SignIn(Base):
    """One browser at one desk."""

    __tablename__ = "web_sign_ins"
    digest: Mapped[str] = mapped_column(primary_key=True)
    """Of its cookie, which is itself stored nowhere."""
    desk: Mapped[Desk]
    account_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL"), index=True, info=PASSING_ROWS
    )
    """Empty once the account is erased, so that the page can say so."""
    person_id: Mapped[int | None] = mapped_column(
        ForeignKey("people.id", ondelete="SET NULL"), index=True, info=PASSING_ROWS
    )
    link_digest: Mapped[str] = mapped_column(default="")
    """Of that person's secret at the time. A new secret ends the sign-in."""
    expires: Mapped[datetime]


class Ticket(Base):
    """A link that works once and briefly: a coordinator's way in, or a sign-up to confirm."""

    __tablename__ = "web_tickets"
    digest: Mapped[str] = mapped_column(primary_key=True)
    account_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="CASCADE"), info=SECRET_ROWS
    )
    sign_up: Mapped[dict[str, Any] | None]
    expires: Mapped[datetime]


class WebFile(Base):
    """One that was sent from a browser, or to it."""

    __tablename__ = "web_files"
    id: Mapped[str] = mapped_column(primary_key=True, default=new_secret)
    account_id: Mapped[AccountId] = mapped_column(
        ForeignKey("accounts.id", ondelete="CASCADE"),
        index=True,
        info=reference(shown_as="web_files", merged="dropped", erased="with the record"),
    )
    name: Mapped[str]
    size: Mapped[int]
    data: Mapped[bytes] = mapped_column(deferred=True)
    is_upload: Mapped[bool]
    expires: Mapped[datetime]


class WebMessage(Base):
    __tablename__ = "web_messages"
    __table_args__ = (Index(None, "account_id", "id"), FRESH_IDS)
    id: Mapped[Key]
    account_id: Mapped[AccountId] = mapped_column(
        ForeignKey("accounts.id", ondelete="CASCADE"),
        info=reference(
            shown_as="web_messages",
            merged="dropped",
            erased="with the record",
            only="kind = 'own'",
            hide=("revision", "kind", "title", "buttons", "commands", "unseen_notice_id"),
        ),
    )
    revision: Mapped[int]
    """The account's `web_revision` when it last changed."""
    kind: Mapped[Literal["bot", "own", "alert"]]
    title: Mapped[str]
    text: Mapped[str]
    buttons: Mapped[list[Any]]
    commands: Mapped[list[Any]]
    """Those that may be tapped where its text names them."""
    file: Mapped[dict[str, Any] | None]
    """Its id, name and size. The file itself is dropped sooner than its message."""
    unseen_notice_id: Mapped[int | None] = mapped_column(
        ForeignKey("outbox.id", ondelete="CASCADE"), index=True
    )
    """The notice that stays owed until this is seen. If that is withdrawn first, so is this."""
    created: Mapped[Created] = mapped_column(index=True)


class Mailed(Base):
    """A notice that went by e-mail, kept so that the link in it can lead to the same question."""

    __tablename__ = "web_mailed"
    notice_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    person_id: Mapped[PersonId] = mapped_column(index=True, info=PASSING_ROWS)
    kind: Mapped[str]
    content: Mapped[dict[str, Any]]
    expires: Mapped[datetime]
