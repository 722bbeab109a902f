"""Trying the mail server, for `rap doctor`."""

import smtplib
from collections.abc import Iterator
from contextlib import closing, contextmanager

from bot.channels.mail import refusals
from bot.channels.mail.letters import Office, address_of, letter_of
from bot.channels.mail.server import Server
from bot.delivery.outcomes import Later, Refused
from bot.drives.message import Message
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings, SettingsError

OUTSIDER = "someone@example.net"
"""Named as a recipient and sent nothing, since Postfix refuses to relay only at that step."""
TEST = Message("A test from RAP", "`rap doctor` sent this. Mail from the bot can reach you.")
CHECK_RELAY = "It may want a login (RAP_SMTP_USER and RAP_SMTP_PASSWORD), or another RAP_SMTP_PORT."


def try_all_but_sending(settings: Settings) -> None:
    sender = Office.of(settings).sender.addr_spec
    with _explained(settings), closing(Server(settings)) as server:
        smtp = server.connect()
        code, words = smtp.mail(sender)
        if code >= 400:
            raise smtplib.SMTPSenderRefused(code, words, sender)
        code, words = smtp.rcpt(OUTSIDER)
        if code >= 400:
            refusal = smtplib.SMTPRecipientsRefused({OUTSIDER: (code, words)})
            if refusals.will_not_relay(words.decode(errors="replace")) or b"5.7." in words:
                reply = f"{code} {words.decode(errors='replace')}"
                raise SettingsError(f"It will not relay mail to outsiders ({reply}). {CHECK_RELAY}")
            if isinstance(refusals.judge(refusal), refusals.Trouble):
                raise refusal  # any other refusal is of this made-up address alone


def send_a_test(settings: Settings, address: str) -> None:
    if not (to := address_of(address)):
        raise SettingsError(f"{address} is not an e-mail address.")
    with _explained(settings), closing(Server(settings)) as server:
        server.send(letter_of(Office.of(settings), to, Parcel(0, "", TEST)))


@contextmanager
def _explained(settings: Settings) -> Iterator[None]:
    try:
        yield
    except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
        verdict = refusals.judge(error)
        if isinstance(verdict, Later | Refused):
            raise SettingsError(f"The test mail is refused: {error}") from None
        raise SettingsError(f"{verdict.cause}. {verdict.advice or 'Try again later.'}") from None
    except OSError as error:
        advice = refusals.CHECK_SERVER
        raise SettingsError(f"{settings.smtp_host} cannot be used ({error}). {advice}") from None
