"""PostgreSQL as hosts run it: across a network, behind a pooler, and with few rights."""

import asyncio
import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path

import pytest
from sqlalchemy import make_url, text

from bot.cli import checkup
from bot.sandbox import Sandbox
from bot.settings import Settings
from bot.store import postgres
from bot.store.backup import open_store
from bot.store.engine import Store, StoreError
from bot.store.errors import Taken
from bot.store.tables import Fact
from tests.databases import POSTGRES
from tests.relay import Relay
from tests.served import served
from tests.world import TOKEN, World, free_port

pytestmark = pytest.mark.skipif(not POSTGRES, reason="TEST_POSTGRES_URL is not set")
PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
BOT_LOCKS = text(
    f"SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = {postgres.BOT_LOCK} "
    "AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"
)


@pytest.fixture
def database():
    return "postgres"


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(postgres, "SILENCE_SECONDS", 1)
    monkeypatch.setattr(postgres, "HEARTBEAT_SECONDS", 0.05)


def lock_holders(store):
    with store.glance() as session:
        return session.scalars(BOT_LOCKS).all()


def end_backend(store, pid):
    with store.glance() as session:
        session.execute(text(f"SELECT pg_terminate_backend({pid}, 5000)"))


@pytest.mark.usefixtures("impatient")
async def test_a_silent_connection_is_given_up_and_the_bot_goes_on(
    store, workers, tmp_path, caplog
):
    async with Sandbox(TOKEN, rate_limits=False) as sandbox:
        with Relay(store.url) as relay, closing(Store(relay.url)) as remote:
            bot = World(sandbox, remote, workers, tmp_path)
            await bot.start()
            try:
                await bot.coordinator.say("/start")
                [first] = lock_holders(store)
                relay.fall_silent()
                bot.coordinator.account.send("/help")
                await bot.until(lambda: "I plan interviews" in bot.coordinator.last.text)
                await bot.until(lambda: lock_holders(store) not in ([], [first]))
            finally:
                await bot.stop()
    assert "lost its lock on the store. The store cannot be used: no answer" in caplog.text


@pytest.mark.usefixtures("impatient")
def test_a_connection_that_dies_in_a_transaction_does_not_keep_the_writers_lock(store):
    def half_way(remote):
        with remote.write() as session:
            session.add(Fact(name="lost", value=""))
            session.flush()
            relay.fall_silent()

    with Relay(store.url) as relay, closing(Store(relay.url)) as remote:
        with pytest.raises(StoreError, match="no answer"):
            half_way(remote)
        with remote.write() as session:
            assert session.get(Fact, "lost") is None


async def test_sigterm_ends_a_bot_whose_store_is_silent(store):
    with Relay(store.url) as relay:
        async with served(store.url, RAP_DATABASE_URL=relay.url) as world:
            await world.start()
            await world.coordinator.say("/start")
            relay.fall_silent(for_good=True)
            polls = len(world.sandbox.calls)
            world.coordinator.account.send("/help")
            await world.until(lambda: len(world.sandbox.calls) > polls + 2)
            assert await world.stop() == 0
            assert "no answer for" not in world.log, "it must not wait for the store to give up"


@pytest.mark.logs_errors
async def test_a_bot_whose_lock_passed_to_another_stops(impatient, world):
    with closing(Store(world.store.url)) as second, second.engine.connect() as waiting:
        taking = asyncio.create_task(
            asyncio.to_thread(
                waiting.execute, text(f"SELECT pg_advisory_lock({postgres.BOT_LOCK})")
            )
        )
        [ours] = lock_holders(second)
        await world.until(lambda: len(lock_holders(second)) == 2)
        end_backend(second, ours)
        await taking
        with pytest.raises(Taken):
            await world.until(lambda: False, patience=30)


def test_a_connection_that_was_closed_while_it_rested_is_replaced_quietly(store, monkeypatch):
    monkeypatch.setattr(postgres, "TRUSTED_SECONDS", 0)
    with store.read() as session:
        pid = session.scalar(text("SELECT pg_backend_pid()"))
    with closing(Store(store.url)) as host:
        end_backend(host, pid)
    with store.read() as session:
        assert session.scalar(text("SELECT pg_backend_pid()")) != pid


@pytest.mark.parametrize("rows", [1, 3])
def test_a_transaction_begins_and_locks_in_the_round_trip_of_its_first_statement(store, rows):
    adding = text("INSERT INTO facts (name, value) VALUES (:name, '')")
    is_free = text(f"SELECT pg_try_advisory_xact_lock({postgres.WRITER_LOCK})")
    with Relay(store.url) as relay, closing(Store(relay.url)) as remote:
        lock_holders(remote)  # connects
        before = relay.round_trips
        with remote.write() as session, store.glance() as other:
            session.execute(adding, [{"name": f"new {n}"} for n in range(rows)])
            assert relay.round_trips - before <= min(rows, 2)
            assert other.scalar(is_free) is False
            session.rollback()
        with remote.write() as session:
            session.connection()  # and asks nothing, which must leave nothing for the next
        with remote.glance() as session, store.glance() as other:
            assert session.get(Fact, "new 0") is None
            assert other.scalar(is_free) is True


def test_the_lock_holds_back_no_vacuum(store):
    with store.claimed(), store.glance() as session:
        [pid] = lock_holders(store)
        held = f"SELECT backend_xid, backend_xmin FROM pg_stat_activity WHERE pid = {pid}"
        assert session.execute(text(held)).one() == (None, None)


@pytest.fixture
def pooled(store_url):
    """The same database through PgBouncer, which lends a connection for a transaction at a time."""
    url, port = make_url(store_url), free_port()
    target = f"host={url.host} port={url.port or 5432} user={url.username}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        (settings := Path(folder, "pgbouncer.ini")).write_text(
            f"[databases]\n* = {target}{f' password={url.password}' if url.password else ''}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\nserver_round_robin = 1\n"
        )
        not_as_root = ["-u", "nobody"] if os.geteuid() == 0 else []
        with subprocess.Popen([PGBOUNCER, "-q", *not_as_root, settings]) as pooler:
            while pooler.poll() is None:
                with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.02)
            yield url.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
            pooler.terminate()


@pytest.mark.skipif(not PGBOUNCER, reason="PgBouncer is not installed")
async def test_behind_a_pooler_the_bot_works_and_its_lock_ends_with_it(pooled):
    async with served(pooled) as world:
        await world.start()
        for _ in range(8):  # psycopg would prepare a statement on its fifth use
            assert "I plan interviews" in await world.coordinator.say("/help")
        with pytest.raises(Taken), world.store.claimed():
            pass
        world.process.kill()
        await world.stop()
        await world.until(lambda: not lock_holders(world.store), patience=20)
        assert "ERROR" not in world.log


def test_a_user_who_may_not_create_tables_is_told_so(store_url):
    url = make_url(store_url)
    with closing(Store(store_url)) as host, host.glance() as session:
        session.execute(text(f"CREATE ROLE {url.database} LOGIN PASSWORD 'guest'"))
        session.execute(text("REVOKE CREATE ON SCHEMA public FROM PUBLIC"))
        try:
            guest = url.set(username=url.database, password="guest").render_as_string(False)
            with pytest.raises(StoreError, match=r"permission denied.*the owner"):
                checkup.store(Settings.model_construct(database_url=guest))
            with pytest.raises(StoreError, match=r"permission denied.*the owner"):
                open_store(guest)
        finally:
            session.execute(text(f"DROP ROLE {url.database}"))
    assert "It opens" in checkup.store(Settings.model_construct(database_url=store_url))
