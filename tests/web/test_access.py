"""Every route, as everyone. A new route fails until it is listed."""

import pytest
from sqlalchemy import select

from bot.channels.web import channel, pages
from bot.settings import Settings
from bot.store.tables import Account, Base
from tests.browsers import WEB_LINK, Browser, WebUser

OPEN = {"POST /api/look", "POST /api/enter", "GET /calendar/{token}.ics"}
"""These take a secret of their own."""
AT_EITHER_DESK = {
    "POST news",
    "POST say",
    "POST tap",
    "POST files",
    "GET files/{id}",
    "POST sign-out",
}
FOR_COORDINATORS = {"POST timetable", "POST openings"}
DESK_OF = {"candidate": "own", "faculty": "own", "unapproved": "own", "coordinator": "coordinator"}
SHUT_OUT = ("stranger", "forger", "reissued", "dismissed", "signed out", "promoted")


def contents(world):
    with world.store.read() as session:
        return {t.name: session.execute(t.select()).all() for t in Base.metadata.sorted_tables}


def every_route(world):
    app = channel.application(Settings.model_construct(**world.settings), world.store, 100)
    routes = (route for route in app.router.routes() if route.method != "HEAD")
    return {f"{route.method} {route.resource.canonical}" for route in routes}


async def test_every_route_is_listed_here(bare):
    static = {f"GET {route.path}" for route in pages.routes()}
    guarded = {name.replace(" ", " /api/{desk}/") for name in AT_EITHER_DESK | FOR_COORDINATORS}
    assert every_route(bare) == static | OPEN | guarded


async def browser_of(site, role):
    user = site.user("Visitor")
    link = {row["id"]: row["web_link"] for row in site.links()}
    if role in ("candidate", "faculty", "reissued", "signed out", "promoted"):
        await user.open(link["f1" if role in ("faculty", "promoted") else "c1"])
    elif role == "unapproved":
        await user.open((await site.open_links())[1])
    elif role in ("coordinator", "dismissed"):
        await user.open(site.first_link())
    elif role == "forger":
        user.account.cookies = dict.fromkeys(site.coordinator.account.cookies, "x" * 43)

    if role == "reissued":
        await site.coordinator.say("/find Asha")
        await site.coordinator.tap("Personal link", "Make a new link")
    elif role == "dismissed":
        await site.coordinator.say("/invite")
        await site.coordinator.tap("Coordinators", "Remove Visitor")
    elif role == "signed out":
        kept = dict(user.account.cookies)
        await user.account.post("own/sign-out")
        user.account.cookies = kept
    elif role == "promoted":
        with site.store.write() as session:
            session.get_one(Account, site.stored("f1").account_id).appointed = "link"
    return user.account


def under_both_names(cookies):
    """As if they had copied the cookie that they have to the other desk."""
    swapped = {"-own-": "-coordinator-", "-coordinator-": "-own-"}
    return cookies | {
        name.replace(old, new): value
        for name, value in cookies.items()
        for old, new in swapped.items()
        if old in name
    }


async def status_of(browser, desk, route):
    method, path = route.split()
    form = browser.envelope() | {"text": "/help", "data": "help", "wait": False, "candidate": 1}
    query = browser.envelope() | {"name": "a.txt"}
    path = f"/api/{desk}/{path.format(id='nothing')}"
    return (await browser.request(method, path, json=form, params=query))[0].status


@pytest.mark.parametrize("role", [*DESK_OF, *SHUT_OUT])
async def test_a_desk_admits_only_its_own(site, role):
    browser = await browser_of(site, role)
    browser.cookies = under_both_names(browser.cookies)
    await site.settled()
    before = contents(site)
    for desk in {"own", "coordinator"} - {DESK_OF.get(role)}:
        for route in AT_EITHER_DESK | (FOR_COORDINATORS if desk == "coordinator" else set()):
            assert await status_of(browser, desk, route) == 401, (desk, route)
    for route in FOR_COORDINATORS:
        assert await status_of(browser, "own", route) == 404
    assert contents(site) == before

    if desk := DESK_OF.get(role):
        for route in ("POST news", "POST say", "POST tap", "POST files", "POST sign-out"):
            assert await status_of(browser, desk, route) in (200, 202), route


async def test_no_get_changes_anything_and_no_page_holds_a_secret(site):
    links = [row["web_link"] for row in site.links()] + await site.open_links()
    links.append(WEB_LINK.search(await site.coordinator.say("/web")).group())
    before = contents(site)
    for browser in (Browser(site.settings["web_url"]), site.coordinator.account):
        for route in every_route(site):
            path = route.split()[1].format(desk="coordinator", id="x", token="1.x")
            for method in ("GET", "HEAD"):
                response, body = await browser.request(method, path)
                assert not response.cookies
                assert not any(link.partition("#")[2].encode() in body for link in links)
        for link in links:  # as the page does, if a mail filter runs its script
            secret = link.partition("#")[2].partition("~")[0]
            assert await browser.post("look", {"secret": secret})
    assert contents(site) == before


@pytest.mark.parametrize("origin", ["", "null", "https://elsewhere.example", "http://127.0.0.1"])
async def test_a_post_from_another_site_is_refused(site, origin):
    browser, before = site.coordinator.account, contents(site)
    browser.headers["Origin"] = origin
    for route in every_route(site):
        if route.startswith("POST"):
            path = route.split()[1].format(desk="coordinator")
            form = browser.envelope() | {"text": "/plan"}
            assert (await browser.request("POST", path, json=form))[0].status == 403, route
    assert contents(site) == before


async def test_files_and_messages_are_their_owners_alone(site):
    await site.join()
    asha, bo = site.people["c1"], site.people["c2"]
    await asha.say("/mydata")
    with site.store.read() as session:
        [id] = session.scalars(select(Base.metadata.tables["web_files"].c.id))
    assert (await asha.account.request("GET", f"/api/own/files/{id}"))[0].status == 200
    assert (await bo.account.request("GET", f"/api/own/files/{id}"))[0].status == 404

    await asha.say("/me")
    hers = asha.last
    assert "I plan interviews" in await bo.press(hers, "help")
    assert await bo.press(hers, hers.buttons[0][0].data) == "This belongs to someone else."
    assert await bo.say("/plan") == "This is for coordinators."
    assert await asha.look() == ""


async def test_nothing_of_the_sandbox_is_served(site):
    browser = site.coordinator.account
    for path in ("/page/news", "/page/people", "/static/page.js", "/static/../pages.py", "/parts/"):
        for method in ("GET", "POST"):
            assert (await browser.request(method, path))[0].status == 404


async def test_a_personal_link_never_gives_a_coordinators_powers(both):
    row = next(row for row in both.links() if row["id"] == "f1")
    await both.coordinator.open(row["link"])
    browser = WebUser(both, "Whoever has the e-mail")
    assert "Send /web" in await browser.open(row["web_link"])
    assert not browser.account.cookies

    await browser.open(WEB_LINK.search(await both.coordinator.say("/web")).group())
    assert await browser.account.enter(row["web_link"]) == "coordinator"


async def test_a_telegram_link_does_not_open_the_web(both):
    await both.join()
    secret = both.links()[0]["link"].rpartition("=")[2]
    assert "no longer valid" in await WebUser(both, "Someone").open(f"#{secret}")


async def test_a_coordinator_who_tries_someones_link_stays_signed_in(site):
    browser = site.coordinator.account
    assert await browser.enter(site.links()[0]["web_link"]) == "own"
    browser.desk = "coordinator"
    assert "Test admissions" in await site.coordinator.say("/status")


async def test_a_page_left_open_cannot_speak_for_whoever_signs_in_next(site):
    user, (first, second, *_) = site.user("Shared computer"), site.links()
    await user.open(first["web_link"])
    await user.account.enter(second["web_link"])
    assert "out of date" in await user.say("/timezone Tokyo")
