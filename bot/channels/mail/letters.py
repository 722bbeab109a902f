"""A parcel as an e-mail."""

import re
from email import policy
from email.errors import MessageError
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, unquote
from typing import NamedTuple, Self

from bot.drives.notices.calendar_files import invitation_file
from bot.drives.notices.parcels import Parcel
from bot.drives.reader_clock import in_ones_own_zone
from bot.settings import Settings, SettingsError

NAMED = re.compile(r"(?P<name>[^<>]*)<(?P<address>[^<>]*)>")
"""Admissions, CSE <rap@example.org>, which as a header would be read as two senders."""
SEVEN_BITS = policy.default.clone(cte_type="7bit")
"""Not every server on the way takes 8-bit text."""


class Office(NamedTuple):
    """Where mail comes from, and where answers go."""

    sender: Address
    reply_to: Address

    @classmethod
    def of(cls, settings: Settings) -> Self:
        return cls(
            _setting("RAP_SMTP_FROM", settings.smtp_from),
            _setting("RAP_SMTP_REPLY_TO", settings.smtp_reply_to or settings.smtp_from),
        )


def address_of(text: str, name: str = "") -> Address | None:
    """None unless it is exactly one address. A domain in another script is spelt as DNS has it."""
    user, _, domain = text.strip().rpartition("@")
    try:
        return Address(" ".join(name.split()), addr_spec=f"{user}@{domain.encode('idna').decode()}")
    except (ValueError, IndexError, AttributeError, MessageError):
        return None


def letter_of(office: Office, to: Address, parcel: Parcel) -> EmailMessage:
    letter = EmailMessage(SEVEN_BITS)
    letter["From"], letter["Reply-To"], letter["To"] = office.sender, office.reply_to, to
    letter["Subject"] = _as_text(in_ones_own_zone(parcel.message.title) or "Your interviews")
    letter["Date"] = formatdate()
    letter["Message-ID"] = make_msgid(domain=office.sender.domain)
    letter["Auto-Submitted"] = "auto-generated"  # so that no out-of-office note comes back
    letter["X-Auto-Response-Suppress"] = "OOF, AutoReply"  # the same for Exchange
    contact = f"To write to the coordinator, reply to this e-mail ({office.reply_to.addr_spec})."
    letter.set_content(f"{parcel.message.whole}\n{contact}")
    if invitation := parcel.invitation:
        # Calendars act on the alternative. The attachment is for mail programs that have none.
        file = invitation_file(invitation, office.sender, to.addr_spec)
        about = {"method": invitation.method, "charset": "utf-8"}
        letter.add_alternative(file.data, "text", "calendar", params=about)
        letter.add_attachment(file.data, "application", "ics", filename=file.name)
    return letter


def _as_text(title: str) -> str:
    """On one line, and with nothing that a header would decode, as it would =?utf-8?q?=0A?=."""
    return " ".join(title.split()).replace("=?", "= ?")


def _setting(name: str, value: str) -> Address:
    named = NAMED.fullmatch(value.strip())
    parts = (named["address"], unquote(named["name"].strip())) if named else (value,)
    if address := address_of(*parts):
        return address
    raise SettingsError(f"{name} must be one address, such as: Admissions <rap@example.org>")
