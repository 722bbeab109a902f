"""The `rap` command. Its modules import heavy libraries inside commands, so --help is instant."""

import typer

app = typer.Typer(
    help="Plan admission and hiring interviews, in Telegram or from files.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def main() -> None:
    app()
