import email
import email.policy
import socket
from datetime import timedelta

import pytest
import time_machine
import vobject
from aiosmtpd.controller import Controller

from bot.cli import checkup
from bot.settings import Settings, SettingsError
from tests.drives import small_drive, with_changed
from tests.world import LINK


class Mailbox:
    def __init__(self):
        self.letters, self.replies = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.replies.get(address):
            return self.replies[address].pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        letter = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.letters.append((envelope.rcpt_tos, letter))
        return "250 OK"

    def to(self, id):
        return [letter for to, letter in self.letters if to == [f"{id}@example.org"]]


@pytest.fixture
def mailbox():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    mailbox = Mailbox()
    mailbox.settings = {
        "smtp_host": "127.0.0.1",
        "smtp_port": port,
        "smtp_security": "none",
        "smtp_from": "Admissions <rap@example.org>",
    }
    server = Controller(mailbox, hostname="127.0.0.1", port=port)
    server.start()
    yield mailbox
    server.stop()


@pytest.fixture
async def mailing(world, mailbox):
    """c1 and f1 never open their links."""
    drive = small_drive(panel_size=6, name="Tést <admissions>")
    for person in (*drive.candidates, *drive.faculty):
        drive = with_changed(drive, person.id, email=f"{person.id}@example.org")
    world.load(drive)
    await world.restart(**mailbox.settings)
    await world.join(but=["c1", "f1"])
    return world


async def test_people_without_telegram_get_everything_by_mail(mailing, mailbox, coordinator):
    await coordinator.say("/invite")
    assert "e-mailing 2 people" in await coordinator.tap("E-mail them")
    [invitation] = mailbox.to("c1")
    assert invitation["Subject"] == "Please answer for Tést <admissions>"

    await mailing.people["c2"].does(mailing.people["c2"].account.block)
    assert "12 of 12 people told" in await mailing.publish()
    assert sorted(to for [to], _ in mailbox.letters[2:]) == [
        f"{id}@example.org" for id in ("c1", "c2", "f1")
    ]
    notice = mailbox.to("c1")[-1]
    [attached] = notice.iter_attachments()
    assert notice["Subject"].startswith("Your interview is on Mon 11 Jun")
    start = mailing.plan["c1"].span.start
    assert vobject.readOne(attached.get_content()).vevent.dtstart.value == start

    with time_machine.travel(start - timedelta(minutes=50)):
        await mailing.sweep()
    for id in ("c1", "f1"):
        assert sum(letter["Subject"].startswith("Reminder") for letter in mailbox.to(id)) == 1
    [link] = LINK.findall(invitation.get_content())
    assert "Your interview is on" in await mailing.user("Asha").open(link)


async def test_a_passing_refusal_is_retried_and_a_lasting_one_listed(mailing, mailbox, coordinator):
    mailbox.replies = {"c1@example.org": ["451 later"], "f1@example.org": ["550 unknown"] * 2}
    assert "Not told: Prof. Teak." in await mailing.publish()
    assert len(mailbox.to("c1")) == 1
    assert mailbox.replies["f1@example.org"] == ["550 unknown"]
    assert "their e-mail was refused (550)" in await coordinator.say("/find teak")


async def test_an_address_cannot_add_a_header_or_a_recipient(mailing, mailbox):
    with mailing.store.write() as session:
        session.merge(mailing.stored("c1")).email = "c1@example.org\nBcc: f2@example.org"
    assert "Not told: Asha Ibis." in await mailing.publish()
    assert [to for to, _ in mailbox.letters] == [["f1@example.org"]]


def test_doctor_tells_a_working_mail_server_from_a_wrong_setting(mailbox):
    assert "takes mail" in checkup.email(Settings.model_construct(**mailbox.settings))
    with pytest.raises(SettingsError, match="RAP_SMTP_SECURITY"):
        checkup.email(Settings.model_construct(**mailbox.settings | {"smtp_security": "starttls"}))


async def test_a_corrected_address_is_sent_the_interview_and_a_new_link(
    mailing, mailbox, coordinator
):
    await mailing.publish()
    await coordinator.send_file("candidates.csv", "id,email\nc1,asha@example.org\n")
    await coordinator.tap("Store it")
    [wrong], [right] = mailbox.to("c1"), mailbox.to("asha")
    assert right["Subject"] == wrong["Subject"]
    [old], [new] = (LINK.findall(letter.get_body().get_content()) for letter in (wrong, right))
    assert "no longer valid" in await mailing.user("Wrong address").open(old)
    assert "Your interview is on" in await mailing.user("Asha").open(new)
