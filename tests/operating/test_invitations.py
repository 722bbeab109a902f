"""Interviews in the calendars of people who are told by e-mail."""

from datetime import time

import pytest
import vobject

from tests.drives import small_drive, with_changed
from tests.mail_server import GMAIL_QUOTA
from tests.world import LINK


@pytest.fixture
def mailed_drive():
    """Each professor has all eleven interviews, which take two days of three."""
    days = (*small_drive().config.days, small_drive().config.days[1].replace(day=13))
    return small_drive(
        11, 2, max_load=None, days=days, hours=(time(10), time(13)), name="A; b, \\c"
    )


def events_in(letters):
    """Each mail's method and its one event, checked against RFC 5546 and RFC 6047."""
    found = []
    for letter in letters:
        for part in letter.walk():
            if part.get_content_type() == "text/calendar":
                calendar = vobject.readOne(part.get_content())
                [event] = calendar.vevent_list
                assert part.get_param("method") == calendar.method.value
                assert event.organizer.value == f"mailto:{letter['From'].addresses[0].addr_spec}"
                assert event.attendee.value == f"mailto:{letter['To']}"
                assert event.dtstamp.value
                found.append((calendar.method.value, event))
    return found


def calendar_after(letters):
    """What a calendar holds that obeys them in turn, and ignores any that is not newer."""
    held, sequences = {}, {}
    for method, event in events_in(letters):
        uid, sequence = event.uid.value, int(event.sequence.value)
        if sequence > sequences.get(uid, -1):
            sequences[uid] = sequence
            held[uid] = method == "REQUEST" and (event.dtstart.value, event.dtend.value)
    return sorted(filter(None, held.values()))


def days_of(world, id):
    days = {}
    for interview in world.plan.values():
        if id in (interview.candidate, *interview.panel):
            days.setdefault(interview.span.start.date(), []).append(interview.span)
    return sorted((min(spans).start, max(spans).end) for spans in days.values())


async def test_a_candidates_event_is_requested_moved_and_cancelled(mailing, mailbox):
    await mailing.publish()
    assert calendar_after(mailbox.to("c1")) == days_of(mailing, "c1") != []
    await mailing.publish(f"/reschedule without c1 {mailing.plan['c1'].span.start:%d %B}")
    assert calendar_after(mailbox.to("c1")) == days_of(mailing, "c1") != []
    await mailing.publish("/reschedule without c1")
    assert calendar_after(mailbox.to("c1")) == []

    methods, events = zip(*events_in(mailbox.to("c1")), strict=True)
    assert (methods, len(mailbox.to("c1"))) == (("REQUEST", "REQUEST", "CANCEL"), 3)
    assert len({event.uid.value for event in events}) == 1
    assert events[0].summary.value == "Interview: A; b, \\c"
    assert events[2].status.value == "CANCELLED"


async def test_a_professor_gets_a_mail_a_day_and_then_only_for_days_that_change(mailing, mailbox):
    await mailing.publish()
    assert calendar_after(mailbox.to("f1")) == days_of(mailing, "f1")
    assert len(mailbox.to("f1")) == len(days_of(mailing, "f1")) < 4
    listed = "\n".join(event.description.value for _, event in events_in(mailbox.to("f1")))
    assert all(candidate.name in listed for candidate in mailing.today().problem.candidates)

    before = len(mailbox.to("f1"))
    await mailing.publish("/reschedule without c2")
    assert len(mailbox.to("f1")) == before + 1
    await mailing.publish(f"/reschedule without f1 {days_of(mailing, 'f1')[0][0]:%d %B}")
    assert calendar_after(mailbox.to("f1")) == days_of(mailing, "f1")
    assert "CANCEL" in [method for method, _ in events_in(mailbox.to("f1"))]


async def test_an_invitation_is_kept_right_after_its_holder_moves_to_chat(mailing, mailbox):
    await mailing.publish()
    asha = mailing.user("Asha")
    await asha.open(LINK.search(mailbox.to("c1")[0].get_body("plain").get_content())[0])
    assert len(mailbox.to("c1")) == 1
    await mailing.publish("/reschedule without c1")
    assert "cancelled" in asha.last.text
    assert calendar_after(mailbox.to("c1")) == []
    assert mailbox.to("c2") == []


async def test_a_corrected_address_is_invited_afresh(mailing, mailbox, mailed_drive):
    await mailing.publish()
    mailing.load(with_changed(mailed_drive, "f1", email="teak@example.org"))
    await mailing.publish("/reschedule without c2")
    assert calendar_after(mailbox.to("teak")) == days_of(mailing, "f1")


async def test_a_refusal_half_way_repeats_no_day_and_loses_none(mailing, mailbox, monkeypatch):
    monkeypatch.setattr("bot.channels.mail.refusals.QUOTA_REST", 0.05)
    take = mailbox.handle_DATA

    async def one_at_a_time(server, session, envelope):
        mailbox.replies[envelope.rcpt_tos[0]] = [GMAIL_QUOTA]
        return await take(server, session, envelope)

    mailbox.handle_DATA = one_at_a_time
    await mailing.publish()
    assert calendar_after(mailbox.to("f1")) == days_of(mailing, "f1")
    assert len(mailbox.to("f1")) == len(days_of(mailing, "f1"))
