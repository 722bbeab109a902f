"""A conversation with the mail server. All of it blocks."""

import base64
import smtplib
import ssl
from contextlib import suppress
from email.message import EmailMessage

from bot.settings import Settings

PATIENCE_SECONDS = 60
"""A server may scan a message before it takes it, and giving up early would send it twice."""
CONNECT_SECONDS = 10
CLOSING = 421


class Server:
    """One connection and one login serve for as many messages as the server allows."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._open: smtplib.SMTP | None = None

    def send(self, letter: EmailMessage) -> None:
        if self._open and self._is_alive(self._open):
            try:
                _hand_over(self._open, letter)
                return
            except smtplib.SMTPSenderRefused as error:
                if error.smtp_code != CLOSING:  # which many say after a number of messages
                    raise
        _hand_over(self.connect(), letter)

    def connect(self) -> smtplib.SMTP:
        self.close()
        settings = self._settings
        address = settings.smtp_host, settings.smtp_port
        if settings.smtp_security == "tls":
            secure = ssl.create_default_context()
            smtp: smtplib.SMTP = smtplib.SMTP_SSL(*address, timeout=CONNECT_SECONDS, context=secure)
        else:
            smtp = smtplib.SMTP(*address, timeout=CONNECT_SECONDS)
        try:
            if settings.smtp_security == "starttls":
                smtp.starttls(context=ssl.create_default_context())
            smtp.ehlo_or_helo_if_needed()
            if smtp.sock:
                smtp.sock.settimeout(PATIENCE_SECONDS)
            if settings.smtp_user:
                _log_in(smtp, settings.smtp_user, settings.smtp_password.get_secret_value())
        except BaseException:
            smtp.close()
            raise
        self._open = smtp
        return smtp

    def close(self) -> None:
        smtp, self._open = self._open, None
        if smtp:
            with suppress(OSError):
                if smtp.sock:
                    smtp.sock.settimeout(1)
                smtp.quit()
            smtp.close()

    @staticmethod
    def _is_alive(smtp: smtplib.SMTP) -> bool:
        try:
            return smtp.noop()[0] == 250
        except OSError:
            return False


def _log_in(smtp: smtplib.SMTP, user: str, password: str) -> None:
    """smtplib's own takes ASCII only, and tries a wrong password once for each mechanism."""
    offered = smtp.esmtp_features.get("auth", "").upper().split()
    if "PLAIN" in offered:
        code, words = smtp.docmd("AUTH PLAIN", _encoded(f"\0{user}\0{password}"))
    elif "LOGIN" in offered:
        code, words = smtp.docmd("AUTH LOGIN")
        for answer in (user, password):
            if code == 334:
                code, words = smtp.docmd(_encoded(answer))
    elif "CRAM-MD5" in offered and f"{user}{password}".isascii():
        code, words = smtp.login(user, password)
    else:
        raise smtplib.SMTPNotSupportedError("it offers no login by password")
    if code != 235:
        raise smtplib.SMTPAuthenticationError(code, words)


def _encoded(text: str) -> str:
    return base64.b64encode(text.encode(errors="surrogateescape")).decode()


def _hand_over(server: smtplib.SMTP, letter: EmailMessage) -> None:
    """Not by `send_message`, which turns a line's opening "From " into ">From "."""
    sender, to = (letter[header].addresses[0].addr_spec for header in ("From", "To"))
    server.sendmail(sender, [to], letter.as_bytes(policy=letter.policy.clone(linesep="\r\n")))
