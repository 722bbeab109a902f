import logging
import os
from contextlib import closing

import pytest

from bot import memory, service
from bot.channels.telegram import taps
from bot.sandbox import Sandbox
from bot.store.backup import open_store
from tests import shortcuts
from tests.databases import POSTGRES, emptied_store, new_database
from tests.drives import small_drive
from tests.world import TOKEN, World


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_databases"):
        absent = pytest.mark.skipif(not POSTGRES, reason="TEST_POSTGRES_URL is not set")
        metafunc.parametrize("database", ["sqlite", pytest.param("postgres", marks=absent)])


def pytest_configure():
    memory.collect_seldom()


def pytest_collection_finish():
    memory.keep_what_is_loaded()


@pytest.fixture(autouse=True)
def no_real_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith("RAP_")]:
        monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def patient_taps(monkeypatch):
    """Or a slow machine would add "One moment" to what a test reads."""
    monkeypatch.setattr(taps, "PATIENCE_SECONDS", 600)


@pytest.fixture
def database():
    return "sqlite"


@pytest.fixture
def store_url(database, tmp_path):
    if database == "sqlite":
        yield f"sqlite:///{tmp_path / 'rap.db'}"
        return
    with new_database() as url:
        yield url


@pytest.fixture
def store(store_url):
    with closing(open_store(store_url)) as store:
        yield store


@pytest.fixture
def worlds_store(request, database):
    """A test that does not ask for a store of its own gets the one that is quick to empty."""
    is_own = database != "sqlite" or {"store", "store_url"} & set(request.fixturenames)
    return request.getfixturevalue("store") if is_own else emptied_store()


@pytest.fixture(scope="session")
def workers():
    with service.workers() as workers:
        yield workers


@pytest.fixture
async def world(worlds_store, workers, tmp_path, caplog, request):
    """An empty drive. Unless the test expects errors, it fails if the bot logs one."""
    async with Sandbox(TOKEN, rate_limits=False) as sandbox:
        world = World(sandbox, worlds_store, workers, tmp_path)
        await world.start()
        try:
            await world.coordinator.say("/start")
            shortcuts.note_untouched(world, "started")
            yield world
        finally:
            await world.stop()
    if not request.node.get_closest_marker("logs_errors"):
        records = caplog.get_records("setup") + caplog.get_records("call")
        assert [record.getMessage() for record in records if record.levelno >= logging.ERROR] == []
        refused = [call.error for call in sandbox.calls if call.status == 400]
        assert [error for error in refused if "not modified" not in error] == []


@pytest.fixture
def coordinator(world):
    return world.coordinator


@pytest.fixture
async def joined(world):
    """A small drive whose people have all opened their links."""

    async def play():
        world.load(small_drive())
        await world.join()

    await shortcuts.reach(world, "joined", play)
    return world


@pytest.fixture
async def published(joined):
    await shortcuts.reach(joined, "published", joined.publish)
    joined.catch_up()
    return joined
