"""A real SMTP server on loopback, with the habits of the well-known ones."""

import asyncio
import email
import email.policy
import ssl
from contextlib import asynccontextmanager

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

GMAIL_QUOTA = "550 5.4.5 Daily user sending limit exceeded."
EXCHANGE_QUOTA = "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException"
NO_RELAY = "554 5.7.1 Relay access denied"
USER, PASSWORD = "rap", "pässwörd ✓"


class Mailbox:
    def __init__(self, wants_login):
        self.wants_login = wants_login
        self.letters, self.settings = [], {}
        self.replies = {}
        """For an address, what its next attempts are answered."""
        self.refusing = {}
        """For MAIL, RCPT or DATA, what every attempt is answered."""
        self.relays = True
        self.per_connection = None
        self.connections, self.logins = [], 0

    def to(self, id):
        return [letter for to, letter in self.letters if to == [f"{id}@example.org"]]

    def check_login(self, server, session, envelope, mechanism, given):
        self.logins += 1
        is_right = (given.login, given.password) == (USER.encode(), PASSWORD.encode())
        return AuthResult(success=is_right, handled=False)

    async def handle_MAIL(self, server, session, envelope, address, options):
        if self.wants_login and not session.authenticated:
            return "530 5.7.0 Authentication required"
        session.begun = getattr(session, "begun", 0) + 1
        if self.per_connection and session.begun > self.per_connection:
            return "421 4.7.0 Too many messages in this connection"
        if "MAIL" not in self.refusing:
            envelope.mail_from = address
        return self.refusing.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.replies.get(address):
            return self.replies[address].pop(0)
        if not self.relays and not address.endswith("@example.org"):
            return NO_RELAY
        if "RCPT" not in self.refusing:
            envelope.rcpt_tos.append(address)
        return self.refusing.get("RCPT", "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if "DATA" not in self.refusing:
            letter = email.message_from_bytes(envelope.content, policy=email.policy.default)
            self.letters.append((envelope.rcpt_tos, letter))
        return self.refusing.get("DATA", "250 OK")


@asynccontextmanager
async def mail_server(security="none", login="", authority=None):
    """`login` names the one mechanism that it offers and requires. `authority` signs for TLS."""
    mailbox, secure = Mailbox(bool(login)), None
    if security != "none":
        secure = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        (authority or trustme.CA()).issue_cert("127.0.0.1").configure_cert(secure)

    def answer():
        smtp = SMTP(
            mailbox,
            hostname="mail.example.org",
            tls_context=secure if security == "starttls" else None,
            require_starttls=security == "starttls",
            authenticator=mailbox.check_login,
            auth_require_tls=security == "starttls",
            auth_exclude_mechanism={"PLAIN", "LOGIN"} - {login},
        )
        mailbox.connections.append(smtp)
        return smtp

    server = await asyncio.get_running_loop().create_server(
        answer, "127.0.0.1", ssl=secure if security == "tls" else None
    )
    mailbox.settings = {
        "smtp_host": "127.0.0.1",
        "smtp_port": server.sockets[0].getsockname()[1],
        "smtp_security": security,
        "smtp_from": "Admissions <rap@example.org>",
    }
    try:
        yield mailbox
    finally:
        server.close()
        for smtp in mailbox.connections:
            if smtp.transport:
                smtp.transport.abort()
        await asyncio.sleep(0)
