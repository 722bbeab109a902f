import asyncio
import re
import shutil
import subprocess
import sys

import pytest
from playwright.async_api import async_playwright, expect

from rap_core.files import read_drive, write_drive
from tests.drives import small_drive
from tests.served import served

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


def test_help_loads_nothing_heavy():
    code = "import sys, bot.cli; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    heavy = {"sqlalchemy", "telegram", "numpy", "numba", "matplotlib", "aiohttp", "pydantic"}
    assert heavy & set(loaded.stdout.split()) == set()


async def test_import_is_all_or_nothing_and_export_gives_the_drive_back():
    async with served() as world:
        source = world.folder / "in"
        write_drive(source, small_drive())
        (source / "conflicts.csv").write_text("candidate,faculty\nc1,Nobody At All\n")
        refused = await world.rap("import", source)
        assert (refused.status, "conflicts.csv" in refused.err) == (2, True)
        assert world.stored("c1") is None

        (source / "conflicts.csv").write_text("candidate,faculty\nc1,f1\n")
        assert "12 new" in (await world.rap("import", source)).err
        assert "0 new, 0 changed, 12 unchanged" in (await world.rap("import", source)).err
        await world.rap("export", "out")
        assert read_drive(world.folder / "out").problem() == read_drive(source).problem()


async def test_a_backup_taken_while_serving_restores_the_drive():
    async with served() as world:
        world.load(small_drive())
        await world.start()
        assert (await world.rap("backup", "copy.db")).status == 0
        world.load(small_drive(candidates=7))
        assert "Stop it first" in (await world.rap("restore", "copy.db")).err
        await world.stop()
        world.store.close()
        assert (await world.rap("restore", "copy.db")).status == 0
        assert len(world.today().problem.candidates) == 6


async def test_doctor_says_what_is_wrong_and_how_to_mend_it():
    async with served() as world:
        well = await world.rap("doctor")
        assert (well.status, "@rap_sandbox_bot" in well.out) == (0, True)
        (world.folder / "torn.db").write_bytes(b"not a database" * 100)
        ill = await world.rap("doctor", RAP_BOT_TOKEN="1:x", RAP_DATABASE_URL="sqlite:///torn.db")
        assert ill.status == 1
        assert re.search(r"FAIL Token: .*BotFather.*\nFAIL Store: .*rap restore", ill.out)
        assert "RAP_COORDINATORS" in (await world.rap("doctor", RAP_COORDINATORS="@me")).out


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
async def test_a_newcomer_plans_the_demo_in_a_browser_and_the_real_store_is_untouched():
    async with served() as world, async_playwright() as playwright:
        demo = world.process = await world.spawn("demo", "--port", "0")
        url = re.search(r"http\S+", (await asyncio.wait_for(demo.stdout.readline(), 120)).decode())[
            0
        ]
        browser = await playwright.chromium.launch(executable_path=CHROMIUM)
        page = await browser.new_page()
        page.set_default_timeout(180_000)
        await page.goto(url)
        await page.get_by_role("button", name="Draft a plan").click()
        await page.get_by_role("button", name="Publish to").click()
        await expect(page.get_by_text(re.compile(r"(\d+) of \1 people told")).last).to_be_visible(
            timeout=60_000
        )
        await browser.close()
        assert await world.stop() == 0
        assert (world.sandbox.calls, world.stored("c0001")) == ([], None)
