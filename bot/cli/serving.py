"""`rap serve` and `rap demo`: the bot, on Telegram or on the sandbox."""

import signal
import sys
from collections.abc import Coroutine
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from bot import memory
from bot.cli.storing import explained, opened

DEMO_PORT = 8765


def serve() -> None:
    """Run the bot: on Telegram, in browsers if RAP_WEB_URL is set, or both."""
    from bot import logs, service
    from bot.settings import load_settings

    with explained():
        settings = load_settings()
        token = "" if settings.is_web_only else settings.token
        logs.start(token, settings.smtp_password.get_secret_value())
    with opened(create=True) as (_, store), service.workers() as workers:
        _until_stopped(service.serve(settings, store, workers))


def demo(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[DIR]", help="A drive to rehearse, instead of the sample."),
    ] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="For the chat page. 0 takes any free one.")
    ] = DEMO_PORT,
    empty: Annotated[bool, typer.Option("--empty", help="Start with no drive at all.")] = False,
) -> None:
    """Run the same bot on a local stand-in for Telegram. It never touches the real store."""
    from bot import logs
    from bot.cli.rehearsal import rehearse

    if folder and empty:
        raise typer.BadParameter("Give DIR or --empty, not both.")
    logs.start()
    with explained():
        _until_stopped(rehearse(folder, port, empty))


def _until_stopped(work: Coroutine[Any, Any, None]) -> None:
    """SIGTERM ends it as Ctrl-C does: by cancelling, so that what is in flight is recorded."""
    import asyncio

    memory.keep_what_is_loaded()
    sys.setswitchinterval(0.001)  # the loop waits this long for a busy store, at each socket call

    async def main() -> None:
        task, loop = asyncio.current_task(), asyncio.get_running_loop()
        assert task
        signal.signal(signal.SIGTERM, lambda *_: loop.call_soon_threadsafe(task.cancel))
        await work

    with suppress(asyncio.CancelledError, KeyboardInterrupt):
        asyncio.run(main())
    typer.echo("Stopped.", err=True)
