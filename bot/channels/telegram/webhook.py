"""Taking updates by a webhook, and keeping it, since any process with the token can take it."""

import asyncio
import logging
import secrets
import time
from functools import partial
from urllib.parse import urlsplit

from aiohttp import web
from telegram import Bot, WebhookInfo
from telegram.error import BadRequest

from bot.channels.telegram.receiving import SECOND_BOT, patiently
from bot.channels.telegram.taps import Taps
from bot.drives.queues import inbox
from bot.settings import Settings, SettingsError
from bot.store.engine import Store, StoreError

log = logging.getLogger(__name__)

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
CHECK_SECONDS = 5.0
"""Less than a polling bot stays a newcomer, so that one which took the webhook gives way."""
NEWCOMER_SECONDS, NEWCOMER_LOSSES = 60, 3
"""A bot that loses its webhook this often, this soon, is the second one, and gives way."""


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
        await web.TCPSite(runner, settings.webhook_host, settings.webhook_port).start()
        await _keep(bot, settings.webhook_url, secret)
    except OSError as error:
        raise SettingsError(f"RAP_WEBHOOK_PORT cannot be listened on: {error.strerror}.") from None
    except BadRequest as error:
        raise SettingsError(f"Telegram refuses RAP_WEBHOOK_URL: {error.message}") from None
    finally:
        await runner.cleanup()


def whereabouts(info: WebhookInfo) -> str:
    """Only the host is named, since the path of another bot's webhook may hold the token."""
    if not info.url:
        return "Telegram has no webhook for this bot"
    return f"Telegram sends this bot's updates to another webhook, at {urlsplit(info.url).hostname}"


async def _keep(bot: Bot, url: str, secret: str) -> None:
    claim = partial(bot.set_webhook, url, secret_token=secret, allowed_updates=inbox.KINDS)
    await patiently(claim)
    started, losses = time.monotonic(), 0
    failed_at = (await patiently(bot.get_webhook_info)).last_error_date
    while True:
        await asyncio.sleep(CHECK_SECONDS)
        info = await patiently(bot.get_webhook_info)
        if info.url != url:
            losses += 1
            if losses >= NEWCOMER_LOSSES and time.monotonic() < started + NEWCOMER_SECONDS:
                raise SettingsError(SECOND_BOT)
            log.error("%s, so I am setting mine again. %s", whereabouts(info), SECOND_BOT)
            await patiently(claim)
        elif info.last_error_date and info.last_error_date != failed_at:
            failed_at = info.last_error_date
            log.warning("Telegram could not deliver to the webhook: %s.", info.last_error_message)
            if "403" in (info.last_error_message or ""):  # set again, with another secret
                await patiently(claim)
