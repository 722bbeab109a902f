"""The real `rap` command, in processes of its own, against the sandbox."""

import asyncio
import os
import signal
import sys
import tempfile
from contextlib import asynccontextmanager, closing
from pathlib import Path
from typing import NamedTuple

from bot.sandbox import Sandbox
from bot.store.backup import open_store
from tests.world import COORDINATOR, TOKEN, World

UNHURRIED = {"RAP_MESSAGES_PER_SECOND": "5000", "RAP_CHAT_MESSAGES_PER_SECOND": "5000"}


class Ended(NamedTuple):
    status: int
    out: str
    err: str


def environment_for(store):
    """With no setting of whoever runs the tests."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("RAP_")}
    return inherited | {"RAP_DATABASE_URL": store.url}


class ServedWorld(World):
    def __init__(self, sandbox, store, folder, environment):
        super().__init__(sandbox, store, None, folder)
        self.process = None
        self.environment = {
            **environment_for(store),
            "RAP_BOT_TOKEN": TOKEN,
            "RAP_COORDINATORS": str(COORDINATOR),
            "RAP_TELEGRAM_URL": sandbox.url,
            **environment,
        }

    @property
    def log(self):
        return (self.folder / "serve.log").read_text()

    async def spawn(self, *arguments, output=asyncio.subprocess.PIPE, **environment):
        return await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "bot", *map(str, arguments)),
            env=self.environment | environment,
            cwd=self.folder,
            stdout=output,
            stderr=output,
        )

    async def rap(self, *arguments, **environment):
        process = await self.spawn(*arguments, **environment)
        try:
            out, err = await asyncio.wait_for(process.communicate(), 180)
        finally:
            if process.returncode is None:
                process.kill()
        return Ended(process.returncode, out.decode(), err.decode())

    async def start(self, **environment):
        calls = len(self.sandbox.calls)
        with (self.folder / "serve.log").open("a") as log:
            self.process = await self.spawn("serve", output=log, **environment)
        await self.until_listening(calls)

    async def stop(self, how=signal.SIGTERM):
        process, self.process = self.process, None
        if process and process.returncode is None:
            process.send_signal(how)
        return process and await asyncio.wait_for(process.wait(), 30)

    def check_running(self):
        assert not self.process or self.process.returncode is None, self.log


@asynccontextmanager
async def served(store_url=None, rate_limits=False, **environment):
    """Not started yet. With `rate_limits`, both sides keep to Telegram's real rates."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with closing(open_store(store_url or f"sqlite:///{folder / 'rap.db'}")) as store:
            async with Sandbox(TOKEN, rate_limits=rate_limits) as sandbox:
                world = ServedWorld(
                    sandbox, store, folder, environment | ({} if rate_limits else UNHURRIED)
                )
                try:
                    yield world
                finally:
                    await world.stop(signal.SIGKILL)
