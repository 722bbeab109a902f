"""Security, logins, pace and refusals, against a real SMTP server."""

import asyncio
import smtplib

import pytest
import trustme
from pydantic import SecretStr

from bot.channels.mail import channel, refusals
from bot.channels.mail.channel import Mail
from bot.cli import checkup
from bot.delivery.outcomes import Delivered, Held, Later, Refused
from bot.drives.message import Message
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings, SettingsError
from tests.mail_server import EXCHANGE_QUOTA, GMAIL_QUOTA, NO_RELAY, PASSWORD, USER, mail_server
from tests.served import served

LOGIN = {"smtp_user": USER, "smtp_password": SecretStr(PASSWORD)}


def settings_for(mailbox, **changes):
    return Settings.model_construct(**mailbox.settings | changes)


def parcel(title="Hello", to="c1@example.org"):
    return Parcel(1, "person 1", Message(title, "Grüße"), email=to, channel="mail")


async def doctor(mailbox, **changes):
    return await asyncio.to_thread(checkup.email, settings_for(mailbox, **changes))


@pytest.fixture
def authority(tmp_path, monkeypatch):
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    return authority


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize("login", ["PLAIN", "LOGIN"])
async def test_many_mails_take_one_login_with_any_password(authority, security, login):
    async with mail_server(security, login, authority) as mailbox:
        mail = Mail(settings_for(mailbox, **LOGIN))
        assert [await mail.send(parcel()) for _ in range(4)] == [Delivered()] * 4
        assert (len(mailbox.letters), len(mailbox.connections), mailbox.logins) == (4, 1, 1)
        assert "takes mail" in await doctor(mailbox, **LOGIN)


@pytest.mark.parametrize("security", ["starttls", "tls"])
async def test_no_password_goes_to_a_server_that_nobody_vouches_for(authority, security):
    async with mail_server(security, "PLAIN") as mailbox:
        assert isinstance(await Mail(settings_for(mailbox, **LOGIN)).send(parcel()), Held)
        with pytest.raises(SettingsError, match="certificate"):
            await doctor(mailbox, **LOGIN)
        assert mailbox.logins == 0


async def test_a_wrong_password_is_tried_once_and_then_ever_more_rarely():
    async with mail_server(login="PLAIN") as mailbox:
        wrong = LOGIN | {"smtp_password": SecretStr("wröng")}
        mail = Mail(settings_for(mailbox, **wrong))
        rests = [(await mail.send(parcel())).seconds / 60 for _ in range(8)]
        assert (rests, mailbox.logins) == ([1, 2, 4, 8, 16, 32, 64, 64], 8)
        for login in (wrong, {}):
            with pytest.raises(SettingsError, match="RAP_SMTP_PASSWORD"):
                await doctor(mailbox, **login)


async def test_a_connection_that_the_server_ends_is_opened_again(mailbox):
    mailbox.per_connection, mail = 2, Mail(settings_for(mailbox))
    assert [await mail.send(parcel()) for _ in range(3)] == [Delivered()] * 3
    mailbox.connections[-1].transport.abort()
    assert await mail.send(parcel()) == Delivered()
    assert (len(mailbox.letters), len(mailbox.connections)) == (4, 3)


async def test_a_connection_that_rests_is_closed(mailbox, monkeypatch):
    monkeypatch.setattr(channel, "IDLE_SECONDS", 0)
    await Mail(settings_for(mailbox)).send(parcel())
    async with asyncio.timeout(20):
        while mailbox.connections[0].transport:
            await asyncio.sleep(0.01)


async def test_mail_keeps_to_its_pace(mailbox):
    mail = Mail(settings_for(mailbox, smtp_per_minute=1))
    assert [await mail.send(parcel()) for _ in range(2)] == [Delivered()] * 2
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(mail.send(parcel()), 0.3)
    assert len(mailbox.letters) == 2


@pytest.mark.parametrize(
    ("step", "reply", "whose"),
    [
        *((step, GMAIL_QUOTA, Held) for step in ("MAIL", "RCPT", "DATA")),
        *((step, EXCHANGE_QUOTA, Held) for step in ("RCPT", "DATA")),
        ("DATA", "554 Transaction failed: Message quota exceeded", Held),
        ("RCPT", "450 4.7.1 Error: too many messages from you", Held),
        ("RCPT", "530 5.7.0 Authentication required", Held),
        ("MAIL", "553 5.7.1 Sender address rejected: not owned by user", Held),
        ("RCPT", "451 4.7.1 Greylisted", Later),
        ("RCPT", "452 4.2.2 The recipient's inbox is over quota", Later),
        ("RCPT", "552 5.2.2 Quota exceeded", Refused),
        ("RCPT", "550 5.1.1 <daily@example.org>: User unknown", Refused),
        ("RCPT", NO_RELAY, Refused),
        ("DATA", "552 5.3.4 Message size limit exceeded", Refused),
    ],
)
async def test_a_refusal_is_the_senders_or_the_recipients(mailbox, step, reply, whose):
    mailbox.refusing[step], mail = reply, Mail(settings_for(mailbox))
    assert type(await mail.send(parcel())) is whose
    mailbox.refusing.clear()
    assert await mail.send(parcel()) == Delivered()


def test_too_many_logins_are_not_called_a_wrong_password():
    trouble = refusals.judge(smtplib.SMTPAuthenticationError(454, b"4.7.0 Too many login attempts"))
    assert (trouble.first_rest, trouble.advice) == (refusals.LOGIN_REST, "")


@pytest.mark.parametrize("name", ["Admissions, CSE", '"Admissions, CSE"'])
async def test_a_mail_says_who_it_is_from_and_where_answers_go(mailbox, name):
    office = {"smtp_from": f"{name} <rap@example.org>", "smtp_reply_to": "office@example.org"}
    await Mail(settings_for(mailbox, **office)).send(parcel("Ü =?utf-8?q?=0ABcc:_x?=\nBcc: y"))
    [letter] = mailbox.to("c1")
    [sender] = letter["From"].addresses
    assert (sender.display_name, sender.addr_spec) == ("Admissions, CSE", "rap@example.org")
    assert (letter["Reply-To"], letter["Auto-Submitted"]) == (
        "office@example.org",
        "auto-generated",
    )
    assert "office@example.org" in letter.get_content()
    assert (letter["Subject"], letter["Bcc"]) == ("Ü = ?utf-8?q?=0ABcc:_x?= Bcc: y", None)


@pytest.mark.parametrize("to", ["c1", "@", "c1@", "a@example.org, b@example.org", "ü@example.org"])
async def test_what_is_not_one_address_is_refused(mailbox, to):
    assert isinstance(await Mail(settings_for(mailbox)).send(parcel(to=to)), Refused)
    assert mailbox.letters == []


async def test_doctor_names_each_wrong_setting_and_sends_nothing(mailbox):
    assert "takes mail" in await doctor(mailbox)
    with pytest.raises(SettingsError, match="RAP_SMTP_SECURITY"):
        await doctor(mailbox, smtp_security="starttls")
    with pytest.raises(SettingsError, match="RAP_SMTP_FROM must be one address"):
        await doctor(mailbox, smtp_from="a@example.org, b@example.org")
    mailbox.refusing["RCPT"] = "556 5.1.10 Domain does not accept mail"
    assert "takes mail" in await doctor(mailbox)
    mailbox.relays = False
    with pytest.raises(SettingsError, match="will not relay"):
        await doctor(mailbox)
    assert mailbox.letters == []


async def test_doctor_sends_a_test_mail_on_request(mailbox):
    environment = {f"RAP_{name.upper()}": str(value) for name, value in mailbox.settings.items()}
    async with served(**environment) as world:
        ended = await world.rap("doctor", "--test-mail", "me@example.org")
    assert (ended.status, "ok   Test mail" in ended.out) == (0, True)
    assert [letter["Subject"] for letter in mailbox.to("me")] == ["A test from RAP"]


async def test_a_line_that_begins_with_from_arrives_as_it_is_and_a_subject_has_one_time(mailbox):
    own = "From Mon 11 Jun, 09:00-10:00 (UTC-04:00)"
    title = f"{own}, which is Mon 11 Jun, 14:00-15:00 (UTC+01:00) at the institute"
    await Mail(settings_for(mailbox)).send(parcel(title))
    [letter] = mailbox.to("c1")
    assert letter["Subject"] == own
    assert letter.get_content().startswith(title)
