"""`rap doctor`."""

from functools import partial
from typing import Annotated

import typer


def doctor(
    test_mail: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Also send a test mail to this address.")
    ] = None,
) -> None:
    """Check the settings, token, store, e-mail and webhook, and say how to mend each."""
    from bot.cli.checkup import CHECKS, mail_to
    from bot.settings import SettingsError, load_settings
    from bot.store.engine import StoreError

    try:
        settings = load_settings()
    except SettingsError as error:
        typer.echo(f"FAIL Settings: mend these in the environment or in .env.\n{error}")
        raise typer.Exit(1) from None
    typer.echo("ok   Settings: They can be read.")
    checks = CHECKS | ({"Test mail": partial(mail_to, test_mail)} if test_mail else {})
    failed = []
    for name, check in checks.items():
        if name == "Updates" and "Token" in failed:
            continue
        try:
            typer.echo(f"ok   {name}: {check(settings)}")
        except (SettingsError, StoreError) as error:
            typer.echo(f"FAIL {name}: {error}")
            failed.append(name)
    raise typer.Exit(1 if failed else 0)
