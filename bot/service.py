"""The running bot: the chat's handlers joined to the delivery loops."""

import asyncio
import logging
from collections.abc import Iterator, Mapping
from contextlib import AsyncExitStack, contextmanager, suppress

from sqlalchemy.orm import Session

from bot import chat
from bot.channels.mail.channel import Mail
from bot.channels.telegram.standing_in import Absent, connecting
from bot.channels.web import channel as web
from bot.delivery import timers
from bot.delivery.channel import Channel, Outlet
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.runner import Runner
from bot.delivery.sender import Sender
from bot.delivery.workers import Worker
from bot.drives.calendars import fetching
from bot.drives.intake import enrolment, setup
from bot.drives.notices import parcels
from bot.drives.queries import links
from bot.drives.queues import outbox
from bot.drives.queues.jobs import Lane
from bot.drives.web import sign_ins
from bot.settings import Settings
from bot.store.backup import backup_folder
from bot.store.engine import Store
from bot.store.tables import Fact
from bot.store.tables.web import FIRST_WEB_ID
from rap_core.model import Plan, Problem

log = logging.getLogger(__name__)

FIRST_COORDINATOR = "Open this link to become the first coordinator. It works once."
TELEGRAM_SECONDS = 10
"""How long the web waits for Telegram at start-up, so that the first links name both."""


@contextmanager
def workers() -> Iterator[Mapping[Lane, Worker]]:
    """The planner starts at once, so that it has compiled before the first /plan."""
    lanes: dict[Lane, Worker] = {
        "planning": Worker(_compile_ahead),
        "files": Worker(),
        "words": Worker(),
        "calendars": Worker(),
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
        try:
            async with AsyncExitStack() as stack:
                stack.callback(store.listeners.clear)
                channels = {"telegram": await _telegram(settings, store, stack)}
                channels["web"] = web.Web(store)
                first = await store.writing(_open_for_business, settings)
                if settings.web_url:
                    await stack.enter_async_context(web.serving(settings, store))
                    log.info(
                        "Serving %s from %s, port %d.", settings.web_url, *settings.web_listener
                    )
                if first:
                    print(f"{FIRST_COORDINATOR}\n{first}", flush=True)
                backups = backup_folder(store, settings.backup_folder)
                (scheduler := timers.scheduler_for(store, backups)).start()
                stack.callback(scheduler.shutdown, wait=False)
                await _run_loops(settings, store, channels, workers)
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None


async def _telegram(settings: Settings, store: Store, stack: AsyncExitStack) -> Channel:
    """With nothing else to serve, it is waited for as long as it takes."""
    if settings.is_web_only:
        return Absent(store)
    telegram = await stack.enter_async_context(connecting(store, settings))
    with suppress(TimeoutError):
        await asyncio.wait_for(telegram.made(), TELEGRAM_SECONDS if settings.web_url else None)
    return telegram


def _open_for_business(session: Session, settings: Settings) -> str:
    """Returns the link for a first coordinator, if no coordinator has a way in."""
    session.merge(Fact(name=fetching.HOSTS, value=" ".join(settings.calendar_hosts)))
    session.merge(Fact(name="mail", value="yes" if settings.smtp_host else ""))
    links.note_web_address(session, settings.web_url)
    setup.current_drive(session)
    enrolment.appoint_from_settings(session, settings.coordinators)
    parcels.retry_parked(session)
    if settings.is_web_only:
        links.note_no_telegram(session)
        on_telegram = False
    else:
        parcels.telegram_is_back(session)
        outbox.set_menu(session, None, chat.default_menu())
        on_telegram = any(id < FIRST_WEB_ID for id in outbox.coordinator_ids(session))
    on_the_web = settings.web_url and sign_ins.has_a_coordinator(session)
    return "" if on_telegram or on_the_web else enrolment.open_link(session, "coordinator")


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
