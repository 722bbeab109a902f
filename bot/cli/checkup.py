"""The checks of `rap doctor`. Each returns what it found, or raises with how to mend it."""

import asyncio
import shutil
import smtplib
from collections.abc import Callable
from contextlib import closing

from sqlalchemy import func, select

from bot.channels.mail import sending
from bot.channels.telegram.channel import username_of
from bot.drives.notices import undelivered
from bot.drives.queues import outbox
from bot.settings import Settings, SettingsError
from bot.store.backup import backup_folder
from bot.store.engine import Store, StoreError, explained
from bot.store.schema import known_versions, version_of
from bot.store.tables import Notice

LEAST_FREE_BYTES = 100 * 2**20


def token(settings: Settings) -> str:
    return f"Telegram knows it as @{asyncio.run(username_of(settings))}."


def store(settings: Settings) -> str:
    try:
        opened = Store(settings.database_url, create=False)
    except FileNotFoundError as error:
        return f"There is none yet. `rap serve` will make {error.filename}."
    with closing(opened):
        if opened.file:
            _check_file(opened)
        version = version_of(opened)
        if version != known_versions()[0]:
            return "It opens. `rap serve` will bring its tables up to date."
        with opened.read() as session:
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
    try:
        with sending.connected(settings) as server:
            server.ehlo_or_helo_if_needed()
            code, _ = server.mail(settings.smtp_from)
    except smtplib.SMTPAuthenticationError:
        raise SettingsError(
            "The login is refused. Check RAP_SMTP_USER and RAP_SMTP_PASSWORD."
        ) from None
    except OSError as error:
        advice = "Check RAP_SMTP_HOST, RAP_SMTP_PORT and RAP_SMTP_SECURITY (starttls, tls or none)."
        raise SettingsError(f"{settings.smtp_host} cannot be used ({error}). {advice}") from None
    if code >= 400:
        raise SettingsError(
            f"The sender is refused ({code}). Check RAP_SMTP_FROM and RAP_SMTP_USER."
        )
    return f"{settings.smtp_host} takes mail from {settings.smtp_from}."


CHECKS: dict[str, Callable[[Settings], str]] = {"Token": token, "Store": store, "E-mail": email}
