"""The running bot: the chat's handlers joined to the delivery loops."""

import asyncio
import logging
import warnings
from collections.abc import AsyncIterator, Iterator, Mapping
from contextlib import asynccontextmanager, contextmanager
from typing import Any

from telegram import Update
from telegram.ext import Application, ApplicationBuilder
from telegram.warnings import PTBDeprecationWarning

from bot import chat
from bot.delivery import receiving, timers
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.runner import Runner
from bot.delivery.sender import Sender
from bot.delivery.transport import Transport
from bot.delivery.workers import Worker
from bot.drives import enrolment, outbox, post, setup
from bot.drives.jobs import Lane
from bot.settings import Settings, SettingsError
from bot.store.backup import backup_folder
from bot.store.engine import Store
from bot.store.tables import Fact
from rap_core.model import Plan, Problem

log = logging.getLogger(__name__)
App = Application[Any, Any, Any, Any, Any, Any]

# `seconds_asked` takes either type that the library may give.
warnings.filterwarnings("ignore", ".*retry_after.*", PTBDeprecationWarning)


@contextmanager
def workers() -> Iterator[Mapping[Lane, Worker]]:
    """The planner starts at once, so that it has compiled before the first /plan."""
    lanes: dict[Lane, Worker] = {
        "planning": Worker(_compile_ahead),
        "files": Worker(),
        "words": Worker(),
    }
    lanes["planning"].start()
    try:
        yield lanes
    finally:
        for worker in lanes.values():
            worker.stop()


def _compile_ahead() -> None:
    from rap_core import planner, reports

    planner.warm_up()
    reports.load_chart(Problem((), ()), Plan())  # the first drawing loads the fonts


def _application(settings: Settings) -> App:
    """With no updater, since the library's own confirms updates before they are handled."""
    root = settings.telegram_url.rstrip("/")
    builder = ApplicationBuilder().token(settings.token)
    builder = builder.base_url(f"{root}/bot").base_file_url(f"{root}/file/bot")
    builder = builder.request(Transport(root)).get_updates_request(Transport(root))
    return builder.updater(None).job_queue(None).build()


async def serve(settings: Settings, store: Store, workers: Mapping[Lane, Worker]) -> None:
    """Runs until it is cancelled, or until a setting proves wrong."""
    with store.claimed():
        async with _connected(settings) as app:
            chat.install(app, store)
            _open_for_business(settings, store, app.bot.username)
            scheduler = timers.scheduler_for(store, backup_folder(store, settings.backup_folder))
            scheduler.start()
            try:
                await _run_loops(settings, store, app, workers)
            except ExceptionGroup as failures:
                raise failures.exceptions[0] from None
            finally:
                scheduler.shutdown(wait=False)
                store.listeners.clear()


async def username_of(settings: Settings) -> str:
    try:
        async with asyncio.timeout(10), _connected(settings) as app:
            return str(app.bot.username)
    except TimeoutError:
        advice = "Check the network and RAP_TELEGRAM_URL."
        raise SettingsError(f"{settings.telegram_url} does not answer. {advice}") from None


@asynccontextmanager
async def _connected(settings: Settings) -> AsyncIterator[App]:
    app = _application(settings)
    try:
        await receiving.patiently(app.initialize)
        yield app
    finally:
        await app.shutdown()
        await app.bot.shutdown()


def _open_for_business(settings: Settings, store: Store, username: str) -> None:
    with store.write() as session:
        session.merge(Fact(name="username", value=username))
        session.merge(Fact(name="mail", value="yes" if settings.smtp_host else ""))
        setup.current_drive(session)
        enrolment.appoint_from_settings(session, settings.coordinators)
        post.retry_parked(session)
        outbox.set_menu(session, None, chat.default_menu())
        first = not outbox.coordinator_ids(session) and enrolment.open_link(session, "coordinator")
    log.info("Serving as @%s.", username)
    if first:
        print(
            f"Open this link to become the first coordinator. It works once.\n{first}", flush=True
        )


async def _run_loops(
    settings: Settings, store: Store, app: App, workers: Mapping[Lane, Worker]
) -> None:
    async def handle(update: dict[str, Any]) -> None:
        await app.process_update(Update.de_json(update, app.bot))

    async with asyncio.TaskGroup() as loops:
        loops.create_task(Sender(store, app.bot, settings).run())
        loops.create_task(Dispatcher(store, handle, settings.chat_messages_per_second).run())
        for lane, worker in workers.items():
            loops.create_task(Runner(store, app.bot, lane, worker, chat.TASKS).run())
        if settings.webhook_url:
            loops.create_task(receiving.listen(store, app.bot, settings))
        else:
            loops.create_task(receiving.poll(store, app.bot))
