"""Handing one parcel to a mail server."""

import re
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from email.errors import MessageError
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr

from bot.delivery.outcomes import Delivered, Later, Outcome, Refused
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings

PATIENCE_SECONDS = 20


def send(settings: Settings, parcel: Parcel) -> Outcome:
    """Blocks, so run it in a thread."""
    try:
        letter = _letter(settings.smtp_from, parcel)
    except (ValueError, IndexError, MessageError):
        return Refused("has an e-mail address that is not valid")
    try:
        with connected(settings) as server:
            server.send_message(letter)
    except smtplib.SMTPRecipientsRefused as error:
        return _by_code(min(code for code, _ in error.recipients.values()))
    except smtplib.SMTPDataError as error:
        return _by_code(error.smtp_code)
    except OSError as error:
        if isinstance(error, smtplib.SMTPNotSupportedError) and not parcel.email.isascii():
            return Refused("has an e-mail address that the mail server cannot spell")
        return Later(f"The mail server cannot be used ({type(error).__name__})")
    return Delivered()


@contextmanager
def connected(settings: Settings) -> Iterator[smtplib.SMTP]:
    host, port = settings.smtp_host, settings.smtp_port
    if settings.smtp_security == "tls":
        secure = ssl.create_default_context()
        server: smtplib.SMTP = smtplib.SMTP_SSL(
            host, port, timeout=PATIENCE_SECONDS, context=secure
        )
    else:
        server = smtplib.SMTP(host, port, timeout=PATIENCE_SECONDS)
    with server:
        if settings.smtp_security == "starttls":
            server.starttls(context=ssl.create_default_context())
        if settings.smtp_user:
            server.login(settings.smtp_user, settings.smtp_password.get_secret_value())
        yield server


def _by_code(code: int) -> Outcome:
    if code >= 500:
        return Refused(f"their e-mail was refused ({code})")
    return Later(f"The mail server put a message off ({code})")


def _letter(sender: str, parcel: Parcel) -> EmailMessage:
    letter = EmailMessage()
    letter["From"] = sender
    letter["To"] = Address(addr_spec=parcel.email)
    letter["Subject"] = " ".join((parcel.message.title or "Your interviews").split())
    letter["Date"] = formatdate()
    letter["Message-ID"] = make_msgid(domain=parseaddr(sender)[1].rpartition("@")[2])
    letter.set_content(parcel.message.whole)
    for file in parcel.attachments:
        method = re.findall(rb"^METHOD:(\w+)", file.data, re.MULTILINE)[0].decode()
        letter.add_attachment(
            file.data,
            "text",
            "calendar",
            filename=file.name,
            params={"method": method, "charset": "utf-8"},
        )
    return letter
