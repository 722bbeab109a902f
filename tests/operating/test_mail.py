from datetime import timedelta

import time_machine
from pydantic import SecretStr

from bot.channels.mail import refusals
from bot.delivery import timers
from tests.mail_server import GMAIL_QUOTA, USER, mail_server
from tests.world import LINK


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
    assert notice["Subject"].startswith("Your interview is on Mon 11 Jun")
    start = mailing.plan["c1"].span.start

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


async def test_a_used_up_quota_is_waited_out_and_the_coordinator_told(
    mailing, mailbox, coordinator, monkeypatch
):
    monkeypatch.setattr(refusals, "QUOTA_REST", 0.05)
    mailbox.refusing["DATA"] = GMAIL_QUOTA
    await coordinator.say("/plan")
    coordinator.account.tap(*coordinator.button("Publish"))
    await mailing.until(lambda: "E-mail is held up" in coordinator.last.text)
    assert "limit (550)" in coordinator.last.text
    coordinator.account.tap(*coordinator.button("to forward"))
    await mailing.until(lambda: coordinator.last.file)
    assert "c1@example.org" in coordinator.last.file.data.decode()

    mailbox.refusing.clear()
    await mailing.settled()
    said = coordinator.reads()
    assert (said.count("E-mail is held up"), said.count("No e-mail is held up")) == (1, 1)
    assert "12 of 12 people told" in said
    assert len(mailbox.to("c1")) == 1


async def test_a_reminder_that_could_not_be_mailed_in_time_is_reported(
    mailing, mailbox, coordinator
):
    await mailing.publish()
    mailbox.refusing["RCPT"], start = GMAIL_QUOTA, mailing.plan["c1"].span.start
    with time_machine.travel(start - timedelta(minutes=50)) as clock:
        await timers.sweep(mailing.store)
        await mailing.until(lambda: "E-mail is held up" in coordinator.reads())
        clock.move_to(start + timedelta(minutes=1))
        await timers.sweep(mailing.store)
        await mailing.until(lambda: "could not be e-mailed in time" in coordinator.last.text)
    assert "Asha Ibis" in coordinator.last.text


async def test_a_wrong_password_is_tried_once_for_everyone(mailing, coordinator):
    async with mail_server(login="PLAIN") as mailbox:
        await mailing.restart(**mailbox.settings, smtp_user=USER, smtp_password=SecretStr("wrong"))
        for user in mailing.people.values():
            user.account.chat.state = "blocked"
        await coordinator.say("/plan")
        coordinator.account.tap(*coordinator.button("Publish"))
        await mailing.until(lambda: "RAP_SMTP_PASSWORD" in coordinator.last.text)
        await mailing.until(lambda: sum(call.status == 403 for call in mailing.sandbox.calls) == 10)
        coordinator.account.send("/help")
        await mailing.until(lambda: "I plan interviews" in coordinator.last.text)
        assert mailbox.logins == 1


async def test_faculty_can_be_invited_before_a_crowd_of_applicants(mailing, mailbox, coordinator):
    crowd = "".join(f"a{n},Applicant {n},Botany,a{n}@example.org\n" for n in range(40))
    await coordinator.send_file("candidates.csv", f"id,name,topics,email\n{crowd}")
    assert "1 new topic: “Botany”" in await coordinator.tap("Store it")
    assert "have the applications read" in await coordinator.say("/status")
    await coordinator.say("/invite")
    await coordinator.tap("E-mail only the 1 faculty")
    assert [to for to, _ in mailbox.letters] == [["f1@example.org"]]
