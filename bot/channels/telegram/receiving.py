"""Fetching updates, by long polling or a webhook. Each is stored before it is confirmed."""

import asyncio
import logging
import secrets
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any, TypeVar

from aiohttp import web
from telegram import Bot
from telegram.error import BadRequest, Conflict, InvalidToken, RetryAfter, TelegramError

from bot.channels.telegram.sending import seconds_asked
from bot.channels.telegram.taps import Taps
from bot.delivery.pace import rest_after
from bot.drives.queues import inbox
from bot.settings import Settings, SettingsError
from bot.store.engine import Store, StoreError

log = logging.getLogger(__name__)
Result = TypeVar("Result")

POLL_SECONDS = 30
LONGEST_POLL_REST = 10
"""Telegram keeps a tap for only 150 seconds."""
PEEK_SECONDS = 0.2
NEWCOMER_SECONDS = 10
"""Of two bots on one token, the one that has run for less than this gives way."""
SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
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
                log.warning("Telegram cannot be reached (%s). Trying again.", type(error).__name__)
            await asyncio.sleep(min(rest_after(failures), LONGEST_POLL_REST))
    raise AssertionError


async def poll(store: Store, bot: Bot, taps: Taps) -> None:
    await patiently(bot.delete_webhook)
    started, offset = time.monotonic(), None
    while True:
        try:
            updates = await patiently(partial(_fetch, bot, offset, POLL_SECONDS))
            if updates:
                await _store_while_polling(store, bot, taps, updates)
            # An empty answer has confirmed all, and ids can start afresh after a quiet week.
            offset = updates[-1]["update_id"] + 1 if updates else None
        except Conflict:
            if time.monotonic() < started + NEWCOMER_SECONDS:
                raise SettingsError(SECOND_BOT) from None
            log.error(SECOND_BOT)
            await asyncio.sleep(1)
        except StoreError as error:
            log.error("Updates wait at Telegram. %s", error)
            await asyncio.sleep(2)


async def _fetch(bot: Bot, offset: int | None, seconds: int) -> list[dict[str, Any]]:
    updates = await bot.get_updates(offset, timeout=seconds, allowed_updates=inbox.KINDS)
    return [update.to_dict() for update in updates]


async def _store_while_polling(
    store: Store, bot: Bot, taps: Taps, updates: list[dict[str, Any]]
) -> None:
    """While the store is busy, look for newer taps with an offset that confirms none of these."""
    taps.watch(updates)
    storing = asyncio.create_task(store.writing(inbox.receive, updates))
    try:
        while not (await asyncio.wait([storing], timeout=PEEK_SECONDS))[0]:
            with suppress(TelegramError):
                seen = await _fetch(bot, updates[0]["update_id"], 0)
                taps.watch(u for u in seen if u["update_id"] > updates[-1]["update_id"])
    finally:
        storing.cancel()
    storing.result()


async def listen(store: Store, bot: Bot, taps: Taps, settings: Settings) -> None:
    """Serve the webhook. Any answer but 200 makes Telegram send the update again."""
    secret = settings.webhook_secret or secrets.token_urlsafe(32)

    async def take(request: web.Request) -> web.Response:
        given = request.headers.get(SECRET_HEADER, "").encode(errors="replace")
        if not secrets.compare_digest(given, secret.encode()):
            raise web.HTTPForbidden
        try:
            update = await request.json()
            taps.watch([update])
            await store.writing(inbox.receive, [update])
        except (ValueError, LookupError, TypeError, AttributeError):
            raise web.HTTPBadRequest from None
        except StoreError as error:
            log.error("Updates wait at Telegram. %s", error)
            raise web.HTTPServiceUnavailable from None
        return web.Response()

    app = web.Application()
    app.router.add_post("/{path:.*}", take)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        await _open(runner, bot, settings, secret)
        await asyncio.Event().wait()
    finally:
        await runner.cleanup()


async def _open(runner: web.AppRunner, bot: Bot, settings: Settings, secret: str) -> None:
    try:
        await web.TCPSite(runner, settings.webhook_host, settings.webhook_port).start()
        await patiently(
            lambda: bot.set_webhook(
                settings.webhook_url, secret_token=secret, allowed_updates=inbox.KINDS
            )
        )
    except OSError as error:
        raise SettingsError(f"RAP_WEBHOOK_PORT cannot be listened on: {error.strerror}.") from None
    except BadRequest as error:
        raise SettingsError(f"Telegram refuses RAP_WEBHOOK_URL: {error.message}") from None
