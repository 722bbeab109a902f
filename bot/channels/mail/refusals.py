"""Whose trouble a mail server's refusal is: one recipient's, or the sender's and so everyone's.

The code alone does not say. Gmail and Exchange give a used-up quota as 5xx, which lifts in a day.
"""

import re
import smtplib
from typing import NamedTuple

from bot.delivery.outcomes import Later, Refused


class Trouble(NamedTuple):
    """One that stops all mail. The rest doubles while it lasts."""

    cause: str
    first_rest: float
    advice: str = ""
    """For the coordinators, unless it is likely to pass before they could act."""


QUOTA_REST, LOGIN_REST, PASSING_REST = 15.0, 60.0, 0.5
CHECK_SERVER = "Check RAP_SMTP_HOST, RAP_SMTP_PORT and RAP_SMTP_SECURITY (starttls, tls or none)."
CHECK_LOGIN = "Check RAP_SMTP_USER and RAP_SMTP_PASSWORD."
CHECK_SENDER = "Check RAP_SMTP_FROM and RAP_SMTP_USER."
LOGIN_NEEDED = 530

SENDERS_LIMIT = re.compile(
    r"\b5\.4\.5\b|submission ?(quota|rate)|sending (quota|limit|rate)|\b(daily|hourly)\b"
    r"|(sender|sending|relay|message|rate).{0,20}(quota|limit).{0,20}(exceeded|reached)"
    r"|too many (messages|e-?mails|mails)|per (hour|day)|throttl",
    re.IGNORECASE,
)
"""Gmail: `5.4.5 Daily user sending limit`. Exchange: `SubmissionQuotaExceededException`."""
ANY_QUOTA = re.compile(r"quota|\b5\.2\.0\b", re.IGNORECASE)
"""The sender's too, once the recipient has been accepted."""
NOT_THE_SENDERS = re.compile(r"\b[45]\.(2\.[1-3]|3\.4)\b|\bsize\b|mailbox", re.IGNORECASE)
"""`5.2.2 Mailbox over quota`, or `5.3.4 Message size limit exceeded`."""
NO_RELAY = re.compile(r"relay|not (a )?local|authenticat", re.IGNORECASE)


def judge(error: OSError) -> Trouble | Later | Refused:
    """Only the code is repeated, since the server's words may hold someone's address."""
    match error:
        case smtplib.SMTPRecipientsRefused(recipients=refused):
            [(code, reply)] = refused.values()
        case smtplib.SMTPResponseException(smtp_code=code, smtp_error=said):
            reply = said if isinstance(said, bytes) else said.encode()
        case _:
            return Trouble(f"The mail server cannot be used ({type(error).__name__})", PASSING_REST)
    words = re.sub(r"\S+@\S+", "", reply.decode(errors="replace"))
    at_recipient = isinstance(error, smtplib.SMTPRecipientsRefused)
    at_message = isinstance(error, smtplib.SMTPDataError)
    if isinstance(error, smtplib.SMTPAuthenticationError) or code == LOGIN_NEEDED:
        if code < 500:
            return Trouble(f"The mail server puts the login off ({code})", LOGIN_REST)
        return Trouble(f"The mail server refuses the login ({code})", LOGIN_REST, CHECK_LOGIN)
    is_limit = SENDERS_LIMIT.search(words) or (not at_recipient and ANY_QUOTA.search(words))
    if is_limit and not NOT_THE_SENDERS.search(words):
        advice = "Such a limit usually lifts within a day." if code >= 500 else ""
        return Trouble(
            f"The sender has reached the mail server's limit ({code})", QUOTA_REST, advice
        )
    if code == 421 or not (at_recipient or at_message):
        if code >= 500:
            return Trouble(f"The mail server refuses the sender ({code})", LOGIN_REST, CHECK_SENDER)
        return Trouble(f"The mail server puts all mail off ({code})", PASSING_REST)
    if code < 500:
        return Later(f"The mail server put a message off ({code})")
    if at_recipient and will_not_relay(words):
        return Refused(f"the mail server will not pass mail on to their address ({code})")
    return Refused(f"their e-mail was refused ({code})")


def will_not_relay(words: str) -> bool:
    """Postfix also says `User unknown in relay recipient table`."""
    return bool(NO_RELAY.search(words)) and "unknown" not in words.lower()
