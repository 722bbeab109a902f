"""The chat page in Chromium, against a small python-telegram-bot echo bot."""

import html
import shutil

import pytest
from playwright.async_api import async_playwright, expect
from telegram import InlineKeyboardButton, InlineKeyboardMarkup
from telegram.ext import Application, CallbackQueryHandler, MessageHandler, filters

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "chrome"])), None)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")
expect.set_options(timeout=20_000)


async def echo(update, context):
    message = update.message
    if message.document:
        await message.reply_document(message.document.file_id, caption="Back to you")
    elif message.photo:
        await message.reply_photo(message.photo[-1].file_id)
    else:
        keys = [InlineKeyboardButton(text, callback_data=text) for text in ("Tick", "Warn")]
        await message.reply_html(
            f"😀 <b>You said</b> {html.escape(message.text)}\n"
            f"Try /help or https://t.me/{context.bot.username}?start=join-1",
            reply_markup=InlineKeyboardMarkup([keys]),
        )


async def answer(update, context):
    query = update.callback_query
    await query.answer(f"{query.data} saved", show_alert=query.data == "Warn")
    if query.data == "Tick":
        await query.edit_message_text("Ticked", reply_markup=query.message.reply_markup)


@pytest.fixture
async def echo_bot(bot):
    app = Application.builder().bot(bot).build()
    app.add_handlers([MessageHandler(filters.ALL, echo), CallbackQueryHandler(answer)])
    await bot.set_my_commands([("plan", "Make a draft"), ("status", "See who has answered")])
    async with app:
        await app.start()
        await app.updater.start_polling()
        yield
        await app.updater.stop()
        await app.stop()


@pytest.fixture
async def page(echo_bot):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page = await browser.new_page()
        errors = []
        page.on("pageerror", errors.append)
        yield page
        await browser.close()
    assert errors == []


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).last


async def test_a_conversation_on_a_desktop(sandbox, page):
    asha = sandbox.account(7, "Asha <i>Banyan</i>", "Coordinators")
    last = page.locator("article").last
    await page.goto(sandbox.url)
    await expect(page.locator("#status")).to_have_text("You are Asha <i>Banyan</i>")

    await page.get_by_placeholder("Message").fill("<img src=x> & co")
    await page.keyboard.press("Enter")
    await expect(last).to_contain_text("You said <img src=x> & co")
    assert await last.locator("b").all_inner_texts() == ["You said"]

    await last.get_by_role("link", name="/help").click()
    await expect(last).to_contain_text("You said /help")
    await button(page, "Menu").click()
    await page.get_by_text("Make a draft").click()
    await expect(last).to_contain_text("You said /plan")

    await page.get_by_placeholder("Message").fill("/st")
    await page.keyboard.press("Tab")
    await expect(page.get_by_placeholder("Message")).to_have_value("/status ")

    await button(page, "Tick").click()
    await expect(page.get_by_role("status")).to_have_text("Tick saved")
    await expect(last).to_contain_text("Ticked")
    await expect(page.locator("article")).to_have_count(6)
    await button(page, "Warn").click()
    await expect(page.get_by_role("dialog")).to_contain_text("Warn saved")
    await button(page, "OK").click()

    asha.send_photo()
    await expect(page.locator(".theirs img")).to_have_js_property("naturalWidth", 512)
    await page.locator(".theirs img").click()
    await expect(page.get_by_role("dialog").locator("img")).to_have_js_property("width", 512)
    await button(page, "Close").click()

    script = b"<p>quiet</p><script>document.body.append('script ran')</script>"
    upload = {"name": "rooms.html", "mimeType": "text/html", "buffer": script}
    await page.locator("#file").set_input_files(upload)
    await expect(last).to_contain_text("Back to you")
    async with page.expect_popup() as popup:
        await last.get_by_role("link").click()
    await expect((await popup.value).locator("body")).to_have_text("quiet", use_inner_text=True)

    await page.get_by_role("link", name="start=join-1").last.click()
    await button(page, f"Open as {asha.name}").click()
    await expect(last).to_contain_text("You said /start join-1")
    await last.get_by_role("link", name="start=join-1").click()
    await page.get_by_label("A new person's name").fill("Noor Ibis")
    await page.keyboard.press("Enter")
    await expect(page.locator("#status")).to_have_text("You are Noor Ibis")
    await expect(page.locator("article")).to_contain_text(["/start join-1", "You said /start"])
    await expect(page.locator("article")).to_have_count(2)


async def test_choosing_among_thousands_on_a_phone(sandbox, page):
    people = [sandbox.account(n, f"Person {n:04}", "Candidates") for n in range(1, 3501)]
    zoe = sandbox.account(9000, "Zoë Heron", "Faculty")
    await page.set_viewport_size({"width": 375, "height": 700})
    await page.goto(sandbox.url)
    await expect(page.locator("#status")).to_have_text(f"You are {people[0].name}")

    zoe.send("Hello")
    await expect(page.locator("#others-unread")).to_have_text("1")
    await button(page, "Choose whom to be").click()
    await expect(page.get_by_text("Person 0002")).to_be_visible()
    assert await page.locator(".person").count() < 50
    await page.locator("#people").evaluate("list => list.scrollTo(0, list.scrollHeight)")
    await expect(page.get_by_text("Person 3500")).to_be_visible()

    await button(page, "Faculty").click()
    await expect(page.locator(".person")).to_contain_text(["Zoë Heron"])
    await button(page, "Candidates").click()
    await expect(page.locator(".person").first).to_contain_text("Person 0001")
    await page.get_by_placeholder("Search people").fill("zoe")
    await expect(page.locator(".person")).to_have_count(1)
    await expect(page.locator(".person .badge")).to_have_text("1")
    await page.locator(".person").click()
    await expect(page.locator("article").last).to_contain_text("You said Hello")
    await expect(page.locator(".person .badge")).to_have_count(0)
    assert await page.evaluate("document.documentElement.scrollWidth") == 375

    sandbox.invite("Join as a candidate", f"https://t.me/{sandbox.username}?start=open-door")
    await button(page, "Choose whom to be").click()
    await button(page, "+ New person").click()
    await button(page, "Join as a candidate").click()
    await page.get_by_label("A new person's name").fill("Noor Ibis")
    await button(page, "Join as a candidate").click()
    await expect(page.locator("article").last).to_contain_text("You said /start open-door")
    await expect(page.locator("#status")).to_have_text("You are Noor Ibis")
