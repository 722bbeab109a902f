"""The checks of `rap doctor`. Each returns what it found, or raises with how to mend it."""

import asyncio
import shutil
from collections.abc import Callable
from contextlib import closing
from datetime import timedelta

from sqlalchemy import func, select

from bot.channels.mail import trial
from bot.channels.telegram.channel import username_of, webhook_of
from bot.channels.telegram.webhook import whereabouts
from bot.drives.notices import held_mail, undelivered
from bot.drives.queues import outbox
from bot.settings import Settings, SettingsError
from bot.store.backup import backup_folder
from bot.store.engine import Store, StoreError, explained
from bot.store.schema import known_versions, version_of
from bot.store.tables import Notice, now

LEAST_FREE_BYTES = 100 * 2**20
MAKE_A_TABLE = "CREATE TABLE made_by_doctor (id INTEGER)"
RECENT = timedelta(minutes=5)


def token(settings: Settings) -> str:
    return f"Telegram knows it as @{asyncio.run(username_of(settings))}."


def updates(settings: Settings) -> str:
    """Any process with the token can take the updates away."""
    info = asyncio.run(webhook_of(settings))
    if info.url and info.url != settings.webhook_url:
        advice = "Stop any other bot that has this token. `rap serve` then takes them back."
        raise SettingsError(f"{whereabouts(info)}. {advice}")
    if not settings.webhook_url:
        return "They come by long polling."
    if not info.url:
        return f"{whereabouts(info)} just now. `rap serve` sets it, and keeps it set."
    if info.pending_update_count and info.last_error_date and info.last_error_date > now() - RECENT:
        advice = "Check that `rap serve` runs, and that RAP_WEBHOOK_URL leads to it."
        raise SettingsError(f"Telegram cannot deliver them ({info.last_error_message}). {advice}")
    return "They come by the webhook."


def store(settings: Settings) -> str:
    try:
        opened = Store(settings.database_url, create=False)
    except FileNotFoundError as error:
        return f"There is none yet. `rap serve` will make {error.filename}."
    with closing(opened):
        if opened.file:
            _check_file(opened)
        version = version_of(opened)
        is_current = version == known_versions()[0]
        _rehearse(opened, "DELETE FROM facts WHERE 1 = 0" if is_current else MAKE_A_TABLE)
        if not is_current:
            return "It opens. `rap serve` will bring its tables up to date."
        with opened.read() as session:
            if why := held_mail.cause(session):
                raise StoreError(f"E-mail is held up. {why}. It goes once that is mended.")
            if stuck := undelivered.stuck(session):
                raise StoreError(
                    f"{stuck} notices are stuck. Mend Telegram or e-mail, and they go."
                )
            owed = session.scalar(select(func.count(Notice.id)))
            nobody = not settings.coordinators and not outbox.coordinator_ids(session)
        backups = sorted(backup_folder(opened, settings.backup_folder).glob("daily-*.db"))
    first = " It has no coordinator: `rap serve` prints a link for the first." if nobody else ""
    last = backups[-1] if backups else "none"
    return f"It is sound. Notices owed: {owed}. Last backup: {last}.{first}"


def _rehearse(store: Store, statement: str) -> None:
    """Raises if the bot would lack the right. Nothing is kept."""
    with store.write() as session:
        session.connection().exec_driver_sql(statement)
        session.rollback()


def _check_file(store: Store) -> None:
    assert store.file
    if shutil.disk_usage(store.file.parent).free < LEAST_FREE_BYTES:
        raise StoreError(f"The disk of {store.file} is nearly full. Free some space.")
    try:
        with explained(), store.engine.connect() as connection:
            verdict = connection.exec_driver_sql("PRAGMA quick_check(1)").scalar()
    except StoreError as error:
        verdict = str(error)
    if verdict != "ok":
        raise StoreError(f"{verdict} Put a backup in its place with `rap restore FILE`.")


def email(settings: Settings) -> str:
    if not settings.smtp_host:
        return "It is off, so coordinators forward messages. RAP_SMTP_HOST turns it on."
    trial.try_all_but_sending(settings)
    return f"{settings.smtp_host} takes mail from {settings.smtp_from}."


def mail_to(address: str, settings: Settings) -> str:
    if not settings.smtp_host:
        raise SettingsError("E-mail is off. RAP_SMTP_HOST turns it on.")
    trial.send_a_test(settings, address)
    return f"The server took it. Look for it at {address}, and among the spam too."


Check = Callable[[Settings], str]
CHECKS: dict[str, Check] = {"Token": token, "Store": store, "E-mail": email, "Updates": updates}
