"""From set-up to an accepted offer, on phones, with e-mail and no Telegram at all."""

from datetime import UTC, datetime

import time_machine
from playwright.async_api import expect

from tests.browsers import WEB_LINK
from tests.web.chromium import needs_chromium

FACULTY = b"name,email,topics\nProf. Teak,teak@example.edu,Vision\n"
SET_UP = (
    "PhD 2040",
    "Berlin",
    "11 June 2040",
    "9am to 1pm",
    "11:00-11:30",
    "30",
    "15",
    "1",
    "Vision",
)
TEAK, ASHA = "teak@example.edu", "asha@example.edu"


@needs_chromium
async def test_a_drive_from_set_up_to_an_accepted_offer(bare, letters, chromium):
    async def follows_their_mail(reader, address, subject):
        await bare.until(lambda: any(subject in text for text in letters.to(address)), patience=30)
        await reader.page.goto("about:blank")
        await reader.page.goto(letters.link_to(address))

    boss, teak, asha = [await chromium.phone() for _ in range(3)]
    with time_machine.travel(datetime(2040, 6, 4, tzinfo=UTC)) as clock:
        await boss.page.goto(bare.first_link())
        await boss.page.get_by_label("Your full name").fill("Coordinator")
        await boss.tap("Become a coordinator", "Set up the drive")
        for step, answer in enumerate(SET_UP, 1):
            await boss.sees(f"{step} of 10")
            await boss.say(answer)
        await boss.tap("Done")
        await boss.sees("10 of 10")
        await boss.say("Room A")
        await boss.send_file("faculty.csv", FACULTY)
        await boss.sees("1 new")
        await boss.tap("Store")
        await boss.sees("Stored")
        await boss.say("/invite")
        open_link = WEB_LINK.search(await boss.sees("For candidates")).group()
        await boss.tap("E-mail them their links")

        await follows_their_mail(teak, TEAK, "Please answer")
        await teak.tap("Continue as Prof. Teak")
        await teak.sees("Welcome to PhD 2040")

        await asha.page.goto(open_link)
        await asha.page.get_by_label("Your full name").fill("Asha Ibis")
        await asha.page.get_by_label("Your e-mail address").fill("ahsa@example.edu")
        await asha.tap("Join", "Use another address")
        await asha.page.get_by_label("Your e-mail address").fill(ASHA)
        await asha.tap("Join")
        await follows_their_mail(asha, ASHA, "Confirm your address")
        await asha.tap("Continue as Asha Ibis", "That is right", "Vision", "Done")
        await asha.tap("I can make them all")
        await asha.sees("All saved")
        await asha.page.goto(WEB_LINK.search(letters.to(ASHA)[0]).group())
        await asha.page.get_by_role("link", name="Open your conversation").click()
        await asha.sees("All saved")

        await boss.say("/settings")
        await boss.tap("Limits and more", "Reviewers")
        await boss.say("1")
        await boss.say("/plan review")
        await boss.tap("Publish")
        await follows_their_mail(teak, TEAK, "Asha Ibis")
        await teak.tap("Start reviewing", "4 ")
        await bare.settled()
        await boss.say("/shortlist 1")
        await boss.tap("Confirm")
        await boss.say("/plan")
        await boss.sees("Draft: 1 of 1")
        await boss.check_accessibility()
        await boss.tap("Publish")

        await follows_their_mail(asha, ASHA, "Your interview is on")
        await asha.tap("I'll be there")
        await asha.sees("Confirmed")
        await asha.tap("Add to calendar")
        async with asha.page.expect_download() as download:
            await asha.page.locator("a.document").last.click()
        assert b"BEGIN:VEVENT" in (await (await download.value).path()).read_bytes()

        clock.move_to(bare.plan[bare.stored("Asha Ibis").code].span.end)
        await bare.sweep()
        await follows_their_mail(teak, TEAK, "Your verdict")
        await teak.tap("5 ")
        await teak.check_accessibility()
        await bare.settled()
        await boss.say("/results 1 0")
        await boss.tap("Preview and send", "Send 1 offer")

        await follows_their_mail(asha, ASHA, "Dear Asha Ibis")
        await asha.tap("Accept")
        await asha.sees("You have accepted")
        await asha.check_accessibility()
        await boss.sees("Every offer is answered")

    assert not any("Telegram" in text for text in letters.to("@"))
    for reader in (boss, teak, asha):
        await expect(reader.page.locator("body")).not_to_contain_text("Telegram")
