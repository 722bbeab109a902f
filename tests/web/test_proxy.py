"""Behind a real nginx with TLS, set up as docs/web.md says."""

import asyncio
import os
import re
import shutil
import ssl
from pathlib import Path

import aiohttp
import pytest
import trustme

from bot.channels.web.limits import SIGN_UPS_FROM_ONE_ADDRESS
from bot.drives.intake import enrolment
from tests.browsers import Browser, Refused, is_listening
from tests.web.chromium import needs_chromium
from tests.world import free_port

NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
DOCS = Path(__file__).parents[2] / "docs" / "web.md"
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
pytestmark = pytest.mark.skipif(not NGINX, reason="nginx is not installed")


def configuration(folder, outer, inner):
    server = re.search(r"```nginx\n(.*?)```", DOCS.read_text(), re.DOTALL)[1]
    server = server.replace("443", f"127.0.0.1:{outer}").replace(":8080", f":{inner}")
    paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in TEMPORARY)
    return (
        f"daemon off; master_process off; pid {folder}/pid; error_log {folder}/error.log; "
        f"events {{}} http {{ access_log {folder}/access.log; {paths}\n"
        f"{server.replace('/etc/ssl/rap', str(folder))} }}"
    )


@pytest.fixture
async def proxied(site, tmp_path):
    (folder := tmp_path / "nginx").mkdir()
    authority, outer, inner = trustme.CA(), free_port(), free_port()
    certificate = authority.issue_cert("127.0.0.1")
    certificate.cert_chain_pems[0].write_to_path(folder / "fullchain.pem")
    certificate.private_key_pem.write_to_path(folder / "privkey.pem")
    (folder / "nginx.conf").write_text(configuration(folder, outer, inner))
    authority.configure_trust(trust := ssl.create_default_context())

    await site.restart(web_url=f"https://127.0.0.1:{outer}", web_port=inner)
    nginx = await asyncio.create_subprocess_exec(NGINX, "-e", "stderr", "-c", folder / "nginx.conf")
    try:
        await site.until(lambda: nginx.returncode or is_listening({"web_port": outer}))
        connector, jar = aiohttp.TCPConnector(ssl=trust), aiohttp.DummyCookieJar()
        async with aiohttp.ClientSession(connector=connector, cookie_jar=jar) as site.client:
            site.logs = lambda: "".join(log.read_text() for log in folder.glob("*.log"))
            yield site
    finally:
        nginx.terminate()
        await nginx.wait()


def visitor(site, name):
    user = site.user(name)
    user.account = Browser(site.settings["web_url"], client=site.client)
    return user


async def test_a_drive_runs_through_it_and_its_logs_hold_no_secret(proxied):
    boss, asha = visitor(proxied, "Coordinator"), visitor(proxied, "Asha")
    link = next(row["web_link"] for row in proxied.links() if row["id"] == "c1")
    await boss.open(proxied.first_link())
    await asha.open(link)
    poll = asyncio.create_task(asha.account.look(wait=True))
    await boss.say("/plan")
    await boss.tap("Publish")
    assert await poll
    assert "Your interview is on" in await asha.look()

    await asha.account.send_file("large.bin", bytes(20 * 2**20))
    with pytest.raises(Refused, match="over 20 MB"):
        await asha.account.send_file("larger.bin", bytes(20 * 2**20 + 1))

    await asha.say("/web")
    feed = re.search(r"/calendar/\S+", await asha.tap("Subscribe"))[0]
    response, calendar = await asha.account.request("GET", feed)
    assert b"BEGIN:VEVENT" in calendar
    assert "max-age" in response.headers["Strict-Transport-Security"]
    await proxied.stop()
    assert (await asha.account.request("GET", feed))[0].status == 502

    assert "/api/own/news" in proxied.logs()
    secrets = [link.partition("#")[2], feed, *asha.account.cookies.values()]
    assert [secret for secret in secrets if secret in proxied.logs()] == []


async def test_an_address_that_a_visitor_claims_does_not_lift_their_limit(proxied):
    with proxied.store.write() as session:
        link = enrolment.open_link(session, "candidate")
    outcomes = []
    for number in range(SIGN_UPS_FROM_ONE_ADDRESS[0] + 10):
        browser = Browser(proxied.settings["web_url"], f"198.18.0.{number}", proxied.client)
        form = {"secret": link.partition("#")[2], "name": f"Applicant {number}"}
        outcomes.append((await browser.request("POST", "/api/enter", json=form))[0].status)
    assert (outcomes[0], outcomes[-1]) == (200, 429)


@needs_chromium
async def test_a_browser_signs_in_with_a_cookie_for_https_alone(proxied, chromium):
    asha = await chromium.phone(ignore_https_errors=True)
    await asha.enter(proxied.links()[0]["web_link"])
    await asha.sees("Welcome to Test admissions")
    [cookie] = await asha.page.context.cookies()
    assert cookie["name"].startswith("__Host-")
    assert (cookie["secure"], cookie["httpOnly"], cookie["sameSite"]) == (True, True, "Strict")
