"""The pages in Chromium, at a phone's width unless a test says otherwise."""

import re

from playwright.async_api import expect

from tests.browsers import WEB_LINK
from tests.web.chromium import needs_chromium

pytestmark = needs_chromium


def link_of(world, id):
    return next(row["web_link"] for row in world.links() if row["id"] == id)


async def test_a_link_claims_nothing_until_a_tap_and_then_leaves_the_address_bar(site, chromium):
    link, asha = link_of(site, "c1"), await chromium.phone()
    await asha.page.goto(link)
    await expect(asha.button("Continue as Asha Ibis")).to_be_visible()
    await asha.check_accessibility()
    assert site.stored("c1").account_id is None

    await asha.page.keyboard.press("Tab")
    await asha.page.keyboard.press("Enter")
    await asha.sees("Welcome to Test admissions")
    assert asha.page.url == f"{site.settings['web_url']}/"
    assert not any(link.partition("#")[2] in str(sent) for sent in asha.addresses_and_headers)
    assert await asha.page.evaluate("document.cookie") == ""

    await asha.page.set_viewport_size({"width": 360, "height": 400})
    await asha.tap("Change times")
    await expect(asha.page.get_by_text("When can you not come?")).to_be_in_viewport()
    await asha.say("/me")
    await asha.sees("Topics:")
    await asha.tap("Change topics")
    await asha.button("Databases").focus()
    await asha.page.keyboard.press("Space")
    await expect(asha.button("✅ Databases")).to_be_focused()
    for scheme in ("dark", "light"):
        await asha.page.emulate_media(color_scheme=scheme)
        await asha.check_accessibility()

    await asha.page.goto(link)
    await expect(asha.button("✅ Databases")).to_be_visible()
    await asha.tap("Sign out", "Yes, sign out")
    await expect(asha.page.get_by_role("alert")).to_contain_text("not signed in")
    await expect(asha.page.locator("article")).to_have_count(0)
    await asha.check_accessibility()


async def test_a_lost_connection_loses_and_doubles_nothing(site, chromium):
    asha = await chromium.phone()
    await asha.enter(link_of(site, "c1"))
    page, own = asha.page, asha.page.locator("article.mine")

    async def lose_the_answer(route):
        await route.fetch()
        await route.abort()

    await page.route("**/say", lose_the_answer, times=2)
    await asha.say("/timezone Tokyo")
    await asha.sees("Saved: Asia/Tokyo")
    await expect(own.last).not_to_contain_text("Sending…")

    await site.stop()
    await asha.say("/timezone")
    await asha.say("Lisbon")
    await expect(page.get_by_role("status")).to_contain_text("No connection")
    await expect(own.last).to_contain_text("Sending…")
    await page.goto("about:blank")
    await site.start()
    await page.goto(site.settings["web_url"])
    await asha.sees("Saved: Europe/Lisbon")
    await expect(own).to_contain_text(["/timezone Tokyo", "/timezone", "Lisbon"])
    await expect(own).to_have_count(3)
    await expect(page.get_by_text("Saved: Asia/Tokyo")).to_have_count(1)


async def test_peoples_text_stays_text_in_the_form_the_chat_and_the_timetable(site, chromium):
    name, noor = "<img src=x onerror=alert(1)> Noor", await chromium.phone()
    await noor.page.goto((await site.open_links())[0])
    await noor.page.get_by_label("Your full name").fill(name)
    await noor.check_accessibility()
    await noor.tap("Join")
    await noor.sees(f"I have it as {name}.")
    await noor.say("javascript:alert(1) <b>Tern</b>")
    await noor.tap("Vision")
    await expect(noor.button("✅ Vision")).to_be_visible()
    await noor.tap("Done")
    await site.settled()
    await site.coordinator.say("/plan")

    desk = await chromium.phone()
    await desk.enter(WEB_LINK.search(await site.coordinator.say("/web")).group())
    await expect(desk.page.locator("#sheets")).to_contain_text("<b>Tern</b>")
    await desk.check_accessibility()
    for page in (noor.page, desk.page):
        assert await page.locator("img[src=x], a[href^=javascript]").count() == 0


async def test_the_timetable_is_live_searchable_and_prints(site, chromium):
    desk = await chromium.desktop()
    page = desk.page
    await desk.enter(WEB_LINK.search(await site.coordinator.say("/web")).group())
    await expect(page.locator("#summary")).to_contain_text("There is no plan yet")
    await site.publish()
    await expect(page.locator(".interview")).to_have_count(6)

    busiest = site.plan["c1"].panel[0]
    await page.get_by_label("Find a person").press_sequentially(site.stored(busiest).name.upper())
    theirs = sum(busiest in interview.panel for interview in site.plan.values())
    await expect(page.locator(".lit")).to_have_count(theirs)
    await desk.check_accessibility()
    await page.get_by_label("Find a person").fill("")

    was = site.plan["c1"].span
    await page.keyboard.press("Tab")
    await expect(desk.button("Print")).to_be_focused()
    await page.locator(".interview", has_text="Asha Ibis").press("Enter")
    await expect(desk.button("Replace a panelist")).to_be_visible()
    await expect(page.locator("#summary")).to_contain_text("could move to")
    await page.get_by_role("button", name=re.compile("^Move here")).last.click()
    await expect(page.locator(".changed")).to_contain_text(["Asha Ibis"])
    assert site.plan["c1"].span == was
    await page.emulate_media(color_scheme="dark")
    await desk.check_accessibility()
    await page.locator("#messages").get_by_role("button", name="Publish to").last.click()
    await expect(page.locator("#summary")).to_have_text("6 interviews. 1 changed since version 1.")
    assert site.plan["c1"].span != was

    await page.emulate_media(media="print")
    await expect(page.locator("#chat")).to_be_hidden()
    days = await page.locator("table").count()
    assert len(re.findall(rb"/Type /Page\b", await page.pdf(prefer_css_page_size=True))) == days

    await page.emulate_media(media="screen")
    await desk.tap("Sign out", "Yes, sign out")
    await expect(page.locator(".interview")).to_have_count(0)
