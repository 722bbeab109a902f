import email
import email.policy
import logging

import pytest
from aiosmtpd.controller import Controller

from tests.browsers import WEB_LINK, WebWorld, free_address, is_listening
from tests.drives import small_drive
from tests.web.chromium import launched
from tests.world import free_port


class Letters(list):
    """A mail server's handler, which keeps what it is given."""

    async def handle_DATA(self, server, session, envelope):
        self.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def to(self, address):
        theirs = (letter for letter in self if address in letter["To"])
        return [letter.get_body(["plain"]).get_content() for letter in theirs]

    def link_to(self, address):
        return WEB_LINK.search(self.to(address)[-1]).group()


@pytest.fixture
def letters():
    letters, port = Letters(), free_port()
    letters.settings = {"smtp_host": "127.0.0.1", "smtp_port": port, "smtp_security": "none"}
    letters.settings["smtp_from"] = "admissions@example.edu"
    server = Controller(letters, hostname="127.0.0.1", port=port, ready_timeout=30)
    server.start()
    yield letters
    server.stop()


@pytest.fixture
async def bare(worlds_store, workers, tmp_path, caplog, request):
    """An empty drive with no Telegram and no coordinator. It mails if the test uses `letters`."""
    world = WebWorld(worlds_store, workers, tmp_path)
    has_mail = "letters" in request.fixturenames
    await world.start(**(request.getfixturevalue("letters").settings if has_mail else {}))
    try:
        yield world
    finally:
        await world.stop()
    records = caplog.get_records("setup") + caplog.get_records("call")
    assert [record.getMessage() for record in records if record.levelno >= logging.ERROR] == []


@pytest.fixture
async def site(bare):
    """A small drive with no Telegram, whose people have not opened their links."""
    bare.coordinator = bare.user("Coordinator")
    await bare.coordinator.open(bare.first_link())
    bare.load(small_drive())
    return bare


@pytest.fixture
async def both(world):
    """A small drive on Telegram and the web, whose people have not opened their links."""
    await world.restart(web_url=free_address())
    await world.until(lambda: is_listening(world.settings))
    world.load(small_drive())
    return world


@pytest.fixture
async def chromium():
    async with launched() as chromium:
        yield chromium
