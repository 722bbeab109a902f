"""The `rap` command. Its modules import heavy libraries inside commands, so --help is instant."""

import typer

from bot import memory
from bot.cli import check, compare, doctor, planning, scores, serving, storing, suggest

app = typer.Typer(
    help="Plan admission and hiring interviews, in Telegram or from files.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(serving.serve)
app.command()(serving.demo)
app.command("import")(storing.import_drive)
app.command()(storing.invites)
app.command()(storing.export)
app.command()(check.check)
app.command()(planning.plan)
app.command()(planning.reschedule)
app.command()(compare.compare)
app.command()(scores.scores)
app.command()(suggest.suggest)
app.command()(storing.backup)
app.command()(storing.restore)
app.command()(doctor.doctor)


def main() -> None:
    memory.collect_seldom()
    app()
