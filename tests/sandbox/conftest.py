import aiohttp
import pytest
import telegram

from bot.sandbox import Sandbox

TOKEN = "4242:sandbox-token"


@pytest.fixture
def rate_limits():
    return False


@pytest.fixture
async def sandbox(rate_limits):
    async with Sandbox(TOKEN, rate_limits=rate_limits) as sandbox:
        yield sandbox


@pytest.fixture
async def http(sandbox):
    async with aiohttp.ClientSession(sandbox.url) as session:
        yield session


@pytest.fixture
def api(http):
    """Calls a method with no client library in between, and gives the whole reply."""

    async def call(method, token=TOKEN, **parameters):
        if any(isinstance(value, bytes) for value in parameters.values()):
            form = aiohttp.FormData()
            for name, value in parameters.items():
                upload = isinstance(value, bytes)
                form.add_field(
                    name, value if upload else str(value), filename=name * upload or None
                )
            body = {"data": form}
        else:
            body = {"json": parameters}
        async with http.post(f"/bot{token}/{method}", **body) as response:
            reply = await response.json()
        assert response.status == reply.get("error_code", 200)
        return reply

    return call


@pytest.fixture
async def bot(sandbox):
    urls = {"base_url": f"{sandbox.url}/bot", "base_file_url": f"{sandbox.url}/file/bot"}
    async with telegram.Bot(TOKEN, **urls) as bot:
        yield bot


@pytest.fixture
def asha(sandbox):
    """Someone who has started the bot."""
    account = sandbox.account(7, "Asha Banyan")
    account.send("/start")
    return account
