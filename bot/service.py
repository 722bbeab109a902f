"""The running bot: the chat's handlers joined to the delivery loops."""

import asyncio
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from bot import chat
from bot.channels.mail.channel import Mail
from bot.channels.telegram.channel import Telegram, connected, note_username
from bot.delivery import timers
from bot.delivery.channel import Channel, Outlet
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.runner import Runner
from bot.delivery.sender import Sender
from bot.delivery.workers import Worker
from bot.drives.intake import enrolment, setup
from bot.drives.notices import parcels
from bot.drives.queues import outbox
from bot.drives.queues.jobs import Lane
from bot.settings import Settings
from bot.store.backup import backup_folder
from bot.store.engine import Store
from bot.store.tables import Fact
from rap_core.model import Plan, Problem

log = logging.getLogger(__name__)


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


async def serve(settings: Settings, store: Store, workers: Mapping[Lane, Worker]) -> None:
    """Runs until it is cancelled, or until a setting proves wrong."""
    with store.claimed():
        async with connected(settings) as app:
            telegram = Telegram(app, store, settings)
            await store.run(_open_for_business, settings, store, telegram.username)
            scheduler = timers.scheduler_for(store, backup_folder(store, settings.backup_folder))
            scheduler.start()
            try:
                await _run_loops(settings, store, {"telegram": telegram}, workers)
            except ExceptionGroup as failures:
                raise failures.exceptions[0] from None
            finally:
                scheduler.shutdown(wait=False)
                store.listeners.clear()


def _open_for_business(settings: Settings, store: Store, username: str) -> None:
    with store.write() as session:
        note_username(session, username)
        session.merge(Fact(name="mail", value="yes" if settings.smtp_host else ""))
        setup.current_drive(session)
        enrolment.appoint_from_settings(session, settings.coordinators)
        parcels.retry_parked(session)
        outbox.set_menu(session, None, chat.default_menu())
        first = not outbox.coordinator_ids(session) and enrolment.open_link(session, "coordinator")
    log.info("Serving as @%s.", username)
    if first:
        print(
            f"Open this link to become the first coordinator. It works once.\n{first}", flush=True
        )


async def _run_loops(
    settings: Settings,
    store: Store,
    channels: Mapping[str, Channel],
    workers: Mapping[Lane, Worker],
) -> None:
    outlets: dict[str, Outlet] = {**channels, "mail": Mail(settings)}
    async with asyncio.TaskGroup() as loops:
        loops.create_task(Sender(store, outlets, settings).run())
        loops.create_task(Dispatcher(store, channels, settings.chat_messages_per_second).run())
        for lane, worker in workers.items():
            loops.create_task(Runner(store, channels, lane, worker, chat.TASKS).run())
        for channel in channels.values():
            loops.create_task(channel.listen())
