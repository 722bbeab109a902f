"""Telegram as a channel."""

import asyncio
import warnings
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from sqlalchemy.orm import Session
from telegram import Update, WebhookInfo
from telegram.error import BadRequest
from telegram.ext import Application, ApplicationBuilder
from telegram.warnings import PTBDeprecationWarning

from bot.channels.telegram import handlers, receiving, sending, webhook
from bot.channels.telegram.taps import Taps
from bot.channels.telegram.transport import Intercepted, Transport
from bot.delivery.outcomes import Outcome
from bot.drives.message import Refusal
from bot.drives.notices.parcels import Parcel
from bot.drives.queries import links
from bot.settings import Settings, SettingsError
from bot.store.engine import Store
from bot.store.tables import Fact

App = Application[Any, Any, Any, Any, Any, Any]

# `seconds_asked` takes either type that the library may give.
warnings.filterwarnings("ignore", ".*retry_after.*", PTBDeprecationWarning)


class Telegram:
    def __init__(self, app: App, store: Store, settings: Settings) -> None:
        self._app, self._store, self._settings = app, store, settings
        self.username = str(app.bot.username)
        self._taps = Taps(app.bot)
        handlers.install(app, store, self._taps)

    async def listen(self) -> None:
        try:
            if self._settings.webhook_url:
                await webhook.listen(self._store, self._app.bot, self._taps, self._settings)
            else:
                await receiving.poll(self._store, self._app.bot, self._taps)
        finally:
            self._taps.stop()

    async def handle(self, update: dict[str, Any]) -> None:
        await self._app.process_update(Update.de_json(update, self._app.bot))

    async def send(self, parcel: Parcel) -> Outcome:
        return await sending.send(self._app.bot, parcel)

    async def fetch(self, file_id: str) -> bytes:
        async def download() -> bytes:
            file = await self._app.bot.get_file(file_id)
            data = bytes(await file.download_as_bytearray(read_timeout=60))
            if file.file_size not in (None, len(data)):
                raise Intercepted("something else came in place of a file")
            return data

        try:
            return await receiving.patiently(download)
        except (BadRequest, SettingsError):
            raise Refusal("Telegram would not give me that file. Please send it again.") from None


def note_username(session: Session, username: str) -> None:
    """From now on, links lead to this bot."""
    session.merge(Fact(name="username", value=username))
    session.merge(Fact(name=links.START, value=f"https://t.me/{username}?start="))


async def username_of(settings: Settings) -> str:
    async with _briefly(settings) as app:
        return str(app.bot.username)


async def webhook_of(settings: Settings) -> WebhookInfo:
    async with _briefly(settings) as app:
        info: WebhookInfo = await receiving.patiently(app.bot.get_webhook_info)
        return info


@asynccontextmanager
async def _briefly(settings: Settings) -> AsyncIterator[App]:
    try:
        async with asyncio.timeout(10), connected(settings) as app:
            yield app
    except TimeoutError:
        advice = "Check the network, any proxy or filter, and RAP_TELEGRAM_URL."
        raise SettingsError(f"{settings.telegram_url} does not answer. {advice}") from None


@asynccontextmanager
async def connected(settings: Settings) -> AsyncIterator[App]:
    app = _application(settings)
    try:
        await receiving.patiently(app.initialize)
        yield app
    finally:
        await app.shutdown()
        await app.bot.shutdown()


def _application(settings: Settings) -> App:
    """With no updater, since the library's own confirms updates before they are handled."""
    root = settings.telegram_url.rstrip("/")
    builder = ApplicationBuilder().token(settings.token)
    builder = builder.base_url(f"{root}/bot").base_file_url(f"{root}/file/bot")
    builder = builder.request(Transport(root)).get_updates_request(Transport(root))
    return builder.updater(None).job_queue(None).build()
