"""Fetching updates by long polling. Each is stored before it is confirmed."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any, TypeVar

from telegram import Bot
from telegram.error import BadRequest, Conflict, InvalidToken, RetryAfter, TelegramError

from bot.channels.telegram.sending import cause_of, seconds_asked
from bot.channels.telegram.taps import Taps
from bot.delivery.pace import rest_after
from bot.drives.queues import inbox
from bot.settings import SettingsError
from bot.store.engine import Store, StoreError

log = logging.getLogger(__name__)
Result = TypeVar("Result")

POLL_SECONDS = 30
LATE_SECONDS = 5
"""How much longer than that its answer may take."""
LONGEST_POLL_REST = 10
"""Telegram keeps a tap for only 150 seconds."""
PEEK_SECONDS = 0.2
NEWCOMER_SECONDS = 10
"""Of two bots on one token, the one that has run for less than this gives way."""
WRONG_TOKEN = "Telegram does not accept RAP_BOT_TOKEN. Copy the token again from @BotFather."
SECOND_BOT = "Another bot is running with this token. Stop it, or use a token of your own."


async def patiently(call: Callable[[], Awaitable[Result]]) -> Result:
    """Try until Telegram answers. What waiting cannot mend is raised."""
    for failures in count(1):
        try:
            return await call()
        except InvalidToken:
            raise SettingsError(WRONG_TOKEN) from None
        except (BadRequest, Conflict):
            raise
        except RetryAfter as error:
            await asyncio.sleep(seconds_asked(error))
        except TelegramError as error:
            if failures % 30 == 1:
                log.warning("Telegram cannot be reached (%s). Trying again.", cause_of(error))
            await asyncio.sleep(min(rest_after(failures), LONGEST_POLL_REST))
    raise AssertionError


async def poll(store: Store, bot: Bot, taps: Taps) -> None:
    had_webhook = bool((await patiently(bot.get_webhook_info)).url)
    await patiently(bot.delete_webhook)
    started, offset = time.monotonic(), None
    while True:
        try:
            updates = await patiently(partial(_fetch, bot, offset, POLL_SECONDS))
            if updates:
                await _store_while_polling(store, bot, taps, updates)
            # An empty answer has confirmed all, and ids can start afresh after a quiet week.
            offset = updates[-1]["update_id"] + 1 if updates else None
        except Conflict as error:
            # A webhook that appears is a second bot's, unless this one began by deleting it.
            by_webhook = "webhook" in error.message.lower()
            if time.monotonic() < started + NEWCOMER_SECONDS and (had_webhook or not by_webhook):
                raise SettingsError(SECOND_BOT) from None
            log.error("%s%s", SECOND_BOT, " I am deleting its webhook." if by_webhook else "")
            await asyncio.sleep(1)
            if by_webhook:
                await patiently(bot.delete_webhook)
        except StoreError as error:
            log.error("Updates wait at Telegram. %s", error)
            await asyncio.sleep(2)


async def _fetch(bot: Bot, offset: int | None, seconds: int) -> list[dict[str, Any]]:
    updates = await bot.get_updates(
        offset, timeout=seconds, allowed_updates=inbox.KINDS, read_timeout=LATE_SECONDS
    )
    return [update.to_dict() for update in updates]


async def _store_while_polling(
    store: Store, bot: Bot, taps: Taps, updates: list[dict[str, Any]]
) -> None:
    """While the store is busy, look for newer taps with an offset that confirms none of these."""
    taps.watch(updates)
    storing, began = asyncio.create_task(store.writing(inbox.receive, updates)), time.monotonic()
    try:
        while not (await asyncio.wait([storing], timeout=PEEK_SECONDS))[0]:
            with suppress(TelegramError):
                seen = await _fetch(bot, updates[0]["update_id"], 0)
                newer = (u for u in seen if u["update_id"] > updates[-1]["update_id"])
                taps.watch(newer, busy_for=time.monotonic() - began)
    finally:
        storing.cancel()
    storing.result()
