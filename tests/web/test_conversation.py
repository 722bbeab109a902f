"""Taking part from a link: with no Telegram at all, and with Telegram by turns."""

import asyncio
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest
from icalendar import Calendar
from sqlalchemy import select

from bot.drives.intake import privacy, setup
from bot.drives.queries import agenda
from bot.store.tables import Account, Notice
from tests.browsers import WEB_LINK, WebUser, is_listening
from tests.drives import small_drive, with_changed


def link_of(world, id, column="web_link"):
    return next(row[column] for row in world.links() if row["id"] == id)


def is_told(world, id):
    return bool(agenda.last_told(world.stored(id)))


def until_the_web_listens(world):
    return lambda calls: world.until(lambda: is_listening(world.settings))


def with_addresses(world, **addresses):
    drive = small_drive()
    for id, address in addresses.items():
        drive = with_changed(drive, id, email=address)
    world.load(drive)


@pytest.mark.both_databases
async def test_a_drive_runs_with_no_token(site):
    await site.join()
    asha, teak = site.people["c1"], site.people["f1"]
    assert "Welcome to Test admissions" in asha.messages[0].text
    assert "agenda" in teak.account.commands
    assert "Draft: 6 of 6" in await site.coordinator.say("/plan")
    await site.coordinator.tap("Publish")

    assert "Your interview is on" in await asha.look()
    assert "Confirmed" in await asha.tap("I'll be there")
    assert site.stored("c1").confirmed
    await site.coordinator.say("/export")
    assert site.coordinator.file("drive.zip").startswith(b"PK")


async def test_a_picker_changes_its_own_message(site):
    await site.join()
    asha = site.people["c1"]
    await asha.say("/me")
    await asha.tap("Change topics")
    before, picker = len(asha.messages), asha.last.id
    await asha.tap("Databases")
    assert (len(asha.messages), asha.last.id) == (before, picker)
    assert "✅ Databases" in asha.labels


async def test_a_coordinator_uploads_a_file(site):
    await site.coordinator.send_file("candidates.csv", "id,name,topics\nc9,Gil Tern,Vision\n")
    assert "1 new" in site.coordinator.last.text
    await site.coordinator.press(site.coordinator.last, site.coordinator.last.buttons[0][0].data)
    assert site.stored("c9").name == "Gil Tern"


async def test_with_no_email_a_notice_counts_as_told_only_once_it_has_been_seen(site):
    await site.join()
    await site.publish()
    page = site.people["c1"].account
    assert "Asha Ibis" in await site.coordinator.say("/status")

    while await page.look(looking=False):
        pass
    assert not any("Your interview" in message.text for message in page.shown.values())
    lost = dict(page.drawn)
    await page.look()
    page.drawn = lost  # the answer never reached the page
    await page.look()
    assert not is_told(site, "c1")

    await page.look()
    assert is_told(site, "c1")
    assert sum("Your interview is on" in m.text for m in page.shown.values()) == 1
    assert "Not told: Asha" not in await site.coordinator.say("/status")


async def test_an_unseen_notice_is_worded_afresh_or_withdrawn(site):
    await site.join()
    await site.publish()
    asha, bo = site.people["c1"], site.people["c2"]
    for user in (asha, bo):
        lost = dict(user.account.drawn), dict(user.account.shown)
        await user.account.look()
        user.account.drawn, user.account.shown = lost
    old = site.plan["c1"].span
    await site.coordinator.say("/find Asha")
    await site.coordinator.tap("Move")
    await site.coordinator.press(site.coordinator.last, site.coordinator.last.buttons[0][0].data)
    await site.coordinator.tap("Publish")
    with site.store.write() as session:
        session.delete(session.scalar(select(Notice).filter_by(person_id=site.stored("c2").id)))

    new = site.plan["c1"].span.start.astimezone(site.today().problem.zone)
    assert site.plan["c1"].span != old
    [notice] = [line for line in (await asha.look()).splitlines() if "Your interview" in line]
    assert f"{new:%d} Jun, {new:%H:%M}" in notice
    assert "Your interview" not in await bo.look()


async def test_an_email_leads_with_a_link_straight_to_its_question(site, letters):
    with_addresses(site, c1="asha@example.edu")
    await site.publish()
    [text] = letters.to("asha@example.edu")
    assert WEB_LINK.fullmatch(text.splitlines()[2])
    assert "Telegram" not in text
    assert is_told(site, "c1")

    phone, laptop = site.user("Asha"), site.user("Asha")
    await phone.open(letters.link_to("asha@example.edu"))
    assert phone.last.text.startswith("Your interview is on")
    await phone.say("/help")
    await laptop.open(letters.link_to("asha@example.edu"))
    assert "Confirmed" in await laptop.tap("I'll be there")
    assert "Confirmed" in await phone.look()
    assert len(letters) == 1

    await site.coordinator.say("/find Asha")
    await site.coordinator.tap("Move")
    await site.coordinator.press(site.coordinator.last, site.coordinator.last.buttons[0][0].data)
    await site.coordinator.tap("Publish")
    assert "Was:" in letters.to("asha@example.edu")[-1]
    assert "Your interview has moved" in await phone.look()


async def test_the_link_of_a_cancellation_says_so_and_mends_the_calendar(site, letters):
    with_addresses(site, c1="asha@example.edu")
    await site.join()
    await site.publish()
    await site.publish("/reschedule without c1")
    asha = site.people["c1"]
    await asha.open(letters.link_to("asha@example.edu"))
    assert asha.last.text == "You have no interview to come"
    assert "remove what was cancelled" in await asha.tap("Update my calendar")


async def test_two_devices_that_open_a_link_at_once_share_one_conversation(site):
    devices = [site.user("Asha") for _ in range(3)]
    await asyncio.gather(*(device.account.enter(link_of(site, "c1")) for device in devices))
    await site.settled()
    for device in devices:
        assert "another account" not in await device.look()
    assert len({device.account.drawn["conversation"] for device in devices}) == 1


async def test_an_event_that_is_sent_again_counts_once(site):
    await site.join()
    asha = site.people["c1"]
    form = asha.account.envelope() | {"text": "/help"}
    await asyncio.gather(*(asha.account.post("own/say", form) for _ in range(3)))
    await site.settled()
    await site.restart()
    await asha.account.post("own/say", form)
    await site.settled()
    await asha.look()
    assert [m.text for m in asha.account.shown.values()].count("/help") == 1
    assert sum("/forget - " in message.text for message in asha.messages) == 1


async def test_a_new_link_ends_the_old_one_its_devices_and_its_calendar(site):
    await site.join()
    asha, old = site.people["c1"], link_of(site, "c1")
    await asha.say("/web")
    feed = next(w for w in (await asha.tap("Subscribe")).split() if w.endswith(".ics"))
    await site.coordinator.say("/find Asha")
    assert old in await site.coordinator.tap("Personal link")
    await site.coordinator.tap("Make a new link")

    assert "not signed in" in await asha.say("/me")
    assert "no longer valid" in await asha.open(old)
    response, _ = await asha.account.request("GET", feed.removeprefix(asha.account.url))
    assert response.status == 404
    assert "Welcome" in await asha.open(link_of(site, "c1"))


async def test_the_calendar_feed_follows_the_plan_and_opens_nothing_else(site):
    await site.join()
    asha = site.people["c1"]
    await asha.say("/web")
    feed = next(w for w in (await asha.tap("Subscribe")).split() if w.endswith(".ics"))
    visitor = site.user("A calendar")

    async def starts():
        _, body = await visitor.account.request("GET", feed.removeprefix(asha.account.url))
        assert b"open#" not in body
        assert Calendar.from_ical(body).subcomponents, "RFC 5545 asks for at least one"
        return [event.start for event in Calendar.from_ical(body).events]

    assert await starts() == []
    await site.publish()
    assert await starts() == [first := site.plan["c1"].span.start]
    await asha.look()
    await asha.tap("I can't make it")
    await asha.press(asha.last, asha.last.buttons[0][0].data)
    assert await starts() == [site.plan["c1"].span.start] != [first]
    await asha.say("/me")
    await asha.tap("Withdraw", "Yes, withdraw")
    assert await starts() == []

    token = feed.rpartition("/")[2].removesuffix(".ics")
    assert "no longer valid" in await visitor.open(f"#{token}")


async def test_forgetting_erases_the_conversation_and_their_name_in_others(site):
    noor = site.user("Noor Quetzal")
    await noor.open((await site.open_links())[0])
    await noor.say("Noor Quetzal")
    assert "Noor Quetzal" in await site.coordinator.say("/find Quetz")
    await site.coordinator.say("/export")
    await noor.say("/forget")
    assert "Your data is erased" in await noor.tap("Yes, erase")
    with closing(sqlite3.connect(site.store.file)) as connection:
        dump = "\n".join(connection.iterdump())
        assert connection.execute("SELECT count(*) FROM web_files").fetchone() == (0,)
    assert "Noor" not in dump


async def test_a_name_that_is_a_common_word_erases_nothing_of_other_candidates(site):
    await site.join()
    await site.publish()
    asha, joker = site.people["c1"], site.user("interview")
    await asha.look()
    await joker.open((await site.open_links())[0])
    await joker.say("/forget")
    await joker.tap("Yes, erase")
    await asha.look()
    assert "Your interview is on" in asha.last.text


async def test_erasing_a_finished_drives_candidates_empties_the_conversations(site):
    await site.join()
    assert "Asha Ibis" in await site.coordinator.say("/find Asha")
    with site.store.write() as session:
        privacy.erase_candidates(session, setup.current_drive(session))
    await site.coordinator.look()
    assert site.coordinator.messages == []
    with closing(sqlite3.connect(site.store.file)) as connection:
        assert "Asha" not in "\n".join(connection.iterdump())


async def test_telegram_first_and_then_the_web_by_turns(both):
    await both.join()
    on_telegram, in_browser = both.people["c1"], WebUser(both, "Asha")
    assert "Asha Ibis" in await in_browser.open(link_of(both, "c1"))
    await in_browser.say("/timezone")
    assert on_telegram.reads() == ""
    assert "Saved: Asia/Tokyo" in await on_telegram.say("Tokyo")
    assert await in_browser.look() == ""

    await in_browser.say("/me")
    await both.publish()
    assert "UTC+09:00" in on_telegram.reads()
    assert "Your interview is on" in await in_browser.look()
    assert "Confirmed" in await in_browser.tap("I'll be there")


async def test_the_web_first_and_then_telegram(both):
    in_browser, on_telegram = WebUser(both, "Asha"), both.user("Asha")
    await in_browser.open(link_of(both, "c1"))
    await in_browser.say("/timezone Tokyo")
    await on_telegram.open(link_of(both, "c1", "link"))
    assert both.stored("c1").account_id == on_telegram.id
    await in_browser.look()
    assert any("Saved: Asia/Tokyo" in message.text for message in in_browser.messages)
    assert "Asha Ibis" in await in_browser.say("/me")
    assert "another account" in await both.user("Stranger").open(link_of(both, "c1", "link"))

    await both.publish()
    assert "UTC+09:00" in on_telegram.reads()
    with both.store.read() as session:
        assert max(session.scalars(select(Account.id))) == on_telegram.id + 1


async def test_a_coordinator_on_telegram_signs_in_once_and_still_hears_there(both):
    link = WEB_LINK.search(await both.coordinator.say("/web")).group()
    desk = WebUser(both, "Coordinator")
    await desk.open(link)
    assert "no longer valid" in await WebUser(both, "Someone").open(link)
    assert "Draft: 6 of 6" in await desk.say("/plan")
    assert both.coordinator.reads() == ""

    await desk.tap("Publish")
    assert "Not told" in both.coordinator.reads()
    assert any("Not told" in message.text for message in desk.messages)


async def test_taking_the_token_away_leaves_people_their_web_links(both):
    await both.join()
    await both.coordinator.say("/plan")
    desk = WebUser(both, "Coordinator")
    await desk.open(WEB_LINK.search(await both.coordinator.say("/web")).group())
    asha, token = WebUser(both, "Asha"), both.settings["bot_token"]
    await both.stop()
    listening, both.until_listening = both.until_listening, until_the_web_listens(both)
    await both.start(bot_token=type(token)(""))
    assert link_of(both, "c1") == link_of(both, "c1", "link")

    await desk.say("/plan")
    await desk.tap("Publish")
    assert "Your interview is on" in await asha.open(link_of(both, "c1"))
    both.until_listening = listening
    await both.restart(bot_token=token)
    await both.settled()
    assert "Your interview is on" in both.people["c2"].reads()


async def test_the_web_is_served_while_telegram_cannot_be_reached(both, monkeypatch):
    monkeypatch.setattr("bot.service.TELEGRAM_SECONDS", 0)
    both.sandbox.faults = replace(both.sandbox.faults, outage=True)
    both.until_listening = until_the_web_listens(both)
    await both.restart()
    page = WebUser(both, "Asha").account
    await page.enter(link_of(both, "c1"))
    while not any("Welcome" in message.text for message in page.shown.values()):
        await page.look(wait=True)
    both.sandbox.faults = replace(both.sandbox.faults, outage=False)
    assert "Test admissions" in await both.coordinator.say("/status")
