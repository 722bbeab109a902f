"""People at a real browser. A script's error, or a request to any other site, fails the test."""

import re
import shutil
from contextlib import asynccontextmanager

import pytest
from axe_playwright_python.async_playwright import Axe
from playwright.async_api import async_playwright, expect

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "chrome"])), None)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
PATIENCE_MS = 25_000
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")


class Reader:
    def __init__(self, page, faults):
        self.page, self.addresses_and_headers = page, []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
        page.on("request", lambda sent: self._note(sent, faults))

    def _note(self, request, faults):
        self.addresses_and_headers.append((request.url.partition("#")[0], request.headers))
        if not re.match(r"https?://(127\.0\.0\.1|localhost):", request.url):
            faults.append(request.url)

    def button(self, label):
        return self.page.get_by_role("button", name=label).last

    async def enter(self, link):
        await self.page.goto(link)
        await self.page.locator("#enter").click()
        await expect(self.page.locator("article").first).to_be_attached(timeout=PATIENCE_MS)

    async def tap(self, *labels):
        for label in labels:
            async with self._showing_the_page():
                await self.button(label).click()
            await expect(self.page.locator("article [aria-busy=true]")).to_have_count(
                0, timeout=PATIENCE_MS
            )

    async def say(self, text):
        await self.page.get_by_label("Message", exact=True).fill(text)
        await self.page.keyboard.press("Enter")

    async def send_file(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        await self.page.locator("#file").set_input_files(file)

    async def sees(self, text):
        shown = self.page.locator("article.theirs", has_text=text).last
        async with self._showing_the_page():
            await expect(shown).to_be_visible(timeout=PATIENCE_MS)
        return await shown.inner_text()

    @asynccontextmanager
    async def _showing_the_page(self):
        try:
            yield
        except Exception as failure:
            failure.add_note(f"The page ends:\n{(await self.page.inner_text('body'))[-1200:]}")
            raise

    async def check_accessibility(self):
        found = (await Axe().run(self.page)).response["violations"]
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        assert [(v["id"], [node["html"] for node in v["nodes"]][:3]) for v in serious] == []
        width = self.page.viewport_size["width"]
        assert await self.page.evaluate("document.documentElement.scrollWidth") == width


class Chromium:
    def __init__(self, browser):
        self._browser, self.faults = browser, []

    async def phone(self, **options):
        return await self._reader(viewport={"width": 360, "height": 700}, **options)

    async def desktop(self):
        return await self._reader(viewport={"width": 1366, "height": 768})

    async def _reader(self, **options):
        context = await self._browser.new_context(**options)
        return Reader(await context.new_page(), self.faults)


@asynccontextmanager
async def launched():
    expect.set_options(timeout=20_000)
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        try:
            yield (chromium := Chromium(browser))
        finally:
            await browser.close()
    assert chromium.faults == []
