"""`rap doctor`."""

import typer


def doctor() -> None:
    """Check the settings, token, store and e-mail, and say how to mend each."""
    from bot.cli.checkup import CHECKS
    from bot.settings import SettingsError, load_settings
    from bot.store.engine import StoreError

    try:
        settings = load_settings()
    except SettingsError as error:
        typer.echo(f"FAIL Settings: mend these in the environment or in .env.\n{error}")
        raise typer.Exit(1) from None
    typer.echo("ok   Settings: They can be read.")
    failed = False
    for name, check in CHECKS.items():
        try:
            typer.echo(f"ok   {name}: {check(settings)}")
        except (SettingsError, StoreError) as error:
            typer.echo(f"FAIL {name}: {error}")
            failed = True
    raise typer.Exit(int(failed))
