"""The commands that work on the store: import, invites, export, backup and restore."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from bot.settings import Settings
    from bot.store.engine import Store


@contextmanager
def explained() -> Iterator[None]:
    """A wrong setting, store or file ends the command with its message and status 2."""
    from bot.settings import SettingsError
    from bot.store.engine import StoreError
    from rap_core.files import InputError

    try:
        yield
    except (SettingsError, StoreError, InputError) as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from None
    except OSError as error:
        typer.echo(f"{error.filename or 'A file'} cannot be used: {error.strerror}.", err=True)
        raise typer.Exit(2) from None


@contextmanager
def opened(*, create: bool = False) -> Iterator[tuple["Settings", "Store"]]:
    from bot.settings import load_settings
    from bot.store.backup import open_store

    with explained():
        settings = load_settings()
        with closing(open_store(settings.database_url, settings.backup_folder, create)) as store:
            yield settings, store


def import_drive(
    source: Annotated[
        Path, typer.Argument(metavar="DIR", help="A drive folder, a workbook or one table.")
    ],
    answer: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=CHOICE", help="Settles a question about the files."),
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace what people have answered in chat.")
    ] = False,
) -> None:
    """Load a drive folder into the store. It is safe to repeat."""
    from bot.drives.intake import importing
    from rap_core.phrases import listed

    answers = dict(pair.partition("=")[::2] for pair in answer or ())
    with opened(create=True) as (_, store):
        intake = importing.import_folder(store, source, answers, overwrite)
    typer.echo("\n".join([*map(str, intake.notes), *intake.summary]), err=True)
    if intake.kept and not overwrite:
        advice = "Add --overwrite to replace their answers."
        typer.echo(
            f"Answered otherwise in chat, and kept: {listed(intake.kept)}. {advice}", err=True
        )


def invites(
    coordinators: Annotated[
        bool,
        typer.Option("--coordinators", help="Print a link that signs each coordinator in instead."),
    ] = False,
) -> None:
    """Print CSV id,name,role,link: each imported person's own link, and web_link if it is on."""
    import asyncio

    from bot.channels.telegram.channel import note_username, username_of
    from bot.drives import exporting
    from bot.drives.intake import setup
    from bot.drives.queries import links
    from bot.store.tables import Fact

    if coordinators:
        _print_sign_in_links()
        return
    with opened() as (settings, store):
        with store.read() as session:
            known = session.get(Fact, "username")
            username = known and known.value
            web_url = settings.web_url or links.Links.of(session).web
        if not (username or (web_url and not settings.has_token)):
            username = asyncio.run(username_of(settings))
        with store.write() as session:
            if username and not settings.is_web_only:
                note_username(session, username)
            links.note_web_address(session, web_url)
            text = exporting.personal_links(session, setup.current_drive(session))
    sys.stdout.buffer.write(text.encode())


def _print_sign_in_links() -> None:
    """The way back for a coordinator who has no Telegram, and has lost their last browser."""
    from bot.drives.intake import enrolment
    from bot.drives.queries import links
    from bot.drives.queues import outbox
    from bot.drives.web import sign_ins
    from bot.settings import SettingsError
    from bot.store.tables import Account

    with opened() as (settings, store), store.write() as session:
        if not (web_url := settings.web_url or links.Links.of(session).web):
            raise SettingsError("RAP_WEB_URL is not set, so there is no page to sign in to.")
        links.note_web_address(session, web_url)
        accounts = [session.get_one(Account, id) for id in outbox.coordinator_ids(session)]
        rows = [
            f"{account.name or account.id}: {sign_ins.coordinators_link(session, account)}"
            for account in accounts
        ]
        minutes = sign_ins.COORDINATOR_LINK_LASTS.seconds // 60
        advice = f"Each works once, within {minutes} minutes."
        if not rows:
            rows = [enrolment.open_link(session, "coordinator")]
            advice = "There is no coordinator yet. Whoever opens this link becomes the first."
    typer.echo("\n".join(rows))
    typer.echo(advice, err=True)


def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write.", file_okay=False)],
    name: Annotated[
        str | None,
        typer.Option("--drive", metavar="NAME", help="An earlier drive, by its name or number."),
    ] = None,
) -> None:
    """Write the current drive as a drive folder, with its plan, scores and outcomes."""
    from bot.drives import exporting
    from bot.drives.intake import setup
    from bot.store.tables import now

    with opened() as (_, store):
        with store.write() as session:
            setup.current_drive(session)
        with store.read() as session:
            try:
                drive = (
                    exporting.drive_called(session, name) if name else setup.current_drive(session)
                )
            except LookupError as error:
                raise typer.BadParameter(str(error), param_hint="--drive") from None
            exporting.write_folder(session, drive, folder, now())
            plan = f"version {drive.version} of the plan" if drive.version else "no plan yet"
    typer.echo(f"Wrote {folder}, with {plan}.", err=True)


def backup(file: Annotated[Path, typer.Argument(help="The copy.", dir_okay=False)]) -> None:
    """Write a consistent copy of the store, even while the bot runs."""
    from bot.settings import load_settings
    from bot.store.backup import back_up
    from bot.store.engine import Store

    with explained(), closing(Store(load_settings().database_url, create=False)) as store:
        back_up(store, file)
    typer.echo(f"Wrote {file}.", err=True)


def restore(file: Annotated[Path, typer.Argument(help="A backup.", dir_okay=False)]) -> None:
    """Replace the store's contents with a backup. Stop the bot first."""
    from bot.settings import load_settings
    from bot.store import backup
    from bot.store.engine import Store

    with explained():
        settings = load_settings()
        with closing(Store(settings.database_url)) as store:
            aside = backup.restore(store, file, backup.backup_folder(store, settings.backup_folder))
    kept = f" What the store held before is in {aside}." if aside else ""
    typer.echo(f"Restored {file}.{kept}", err=True)
