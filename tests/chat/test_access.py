"""Every way in, tried by everyone who should not get in. A new route fails until it is listed."""

import ast
import random
import tomllib
from datetime import datetime
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest
from sqlalchemy import select

import bot
from bot.chat.routes import ROUTES, STALE, Who
from bot.store.tables import Account, Base, Draft, Drive, Job, Person, Review, Topic, now

PREFIXES = {"command": "/", "button": "", "text": "typed:", "file": "sent:"}
RULE_OF = {
    name: Who[who]
    for path in Path(__file__).with_name("who_may").glob("*.toml")
    for who, names in tomllib.loads(path.read_text("utf-8")).items()
    for name in names.split()
}
LET_IN = {
    "stranger": {Who.ANYONE},
    "candidate": {Who.ANYONE, Who.MEMBER},
    "unapproved": {Who.ANYONE, Who.MEMBER},
    "faculty": {Who.ANYONE, Who.MEMBER, Who.FACULTY, Who.STAFF},
}
CHANGE_WITH_ANY_UPDATE = {"inbox", "outbox", "accounts"}


def every_route():
    return [(way, name, route) for way in ROUTES for name, route in ROUTES[way].items()]


def test_every_route_has_the_rule_that_is_listed_here():
    assert {PREFIXES[way] + name: route.who for way, name, route in every_route()} == RULE_OF


def test_every_button_and_question_in_the_source_leads_to_a_route():
    named = set()
    for path in Path(bot.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not isinstance(call, ast.Call) or "sandbox" in path.parts:
                continue
            called = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
            shape = {"tap": ("button", 1, 0), "links": ("button", 0, 1), "expect": ("text", 0, 0)}
            way, place, added = shape.get(called, (None, 99, 0))
            if place < len(call.args) and isinstance(route := call.args[place], ast.Constant):
                if any(isinstance(argument, ast.Starred) for argument in call.args):
                    assert route.value in ROUTES[way]
                    continue
                named.add((way, route.value, len(call.args) - place - 1 + added))
    assert len(named) > 100
    taken = {
        (way, name, len(route.parameters) - left_out)
        for way, name, route in every_route()
        for left_out in range(route.optional + 1)
    }
    assert named <= taken


@pytest.fixture
async def busy_drive(published):
    """With a published plan, reviews, a draft and a job."""
    await published.publish("/plan review")
    await published.coordinator.say("/reschedule without c2 Monday")
    with published.store.write() as session:
        later = now().replace(year=2100)
        session.add(Job(task="export", drive_id=1, account_id=1, arguments={}, due=later))
    return published


def valid_arguments(world, route, *, person, reviewer="f1"):
    with world.store.read() as session:
        theirs = select(Review.id).filter_by(faculty_id=world.stored(reviewer).id)
        rows = {kind: session.scalar(select(kind.id)) for kind in (Draft, Drive, Job, Topic)}
        rows[Review] = session.scalar(theirs)
        start = int(session.get_one(Drive, rows[Drive]).slots[0].start.timestamp())
    known = rows | {Person: world.stored(person).id, int: 1, bool: 1, str: "name", datetime: start}
    return [known.get(kind, (*get_args(kind), 1)[0]) for kind in route.parameters]


def contents(world):
    with world.store.read() as session:
        tables = [t for t in Base.metadata.sorted_tables if t.name not in CHANGE_WITH_ANY_UPDATE]
        appointed = session.scalars(select(Account.id).where(Account.appointed.is_not(None))).all()
        return appointed, {table.name: session.execute(table.select()).all() for table in tables}


async def try_route(world, user, way, name, arguments):
    data = ":".join(map(str, [name, *arguments]))
    if way == "command":
        return await user.say(f"/{name}")
    if way == "button":
        return await user.press(user.last, f"+{data}")
    with world.store.write() as session:
        session.get_one(Account, user.id).awaiting = data
    return await (user.say("7") if way == "text" else user.send_file("list.csv", "id\nc1\n"))


@pytest.mark.parametrize("role", LET_IN)
async def test_whoever_lacks_the_role_is_refused_and_nothing_changes(busy_drive, role):
    world = busy_drive
    user = {"candidate": world.people["c3"], "faculty": world.people["f2"]}.get(role)
    user = user or world.user("Visitor")
    await (user.open((await world.open_links())[1]) if role == "unapproved" else user.say("/start"))
    await world.sweep()  # so that the timer's own, on a slow machine, finds nothing to change
    before = contents(world)
    for way, name, route in every_route():
        who = RULE_OF[PREFIXES[way] + name]
        if who not in LET_IN[role]:
            arguments = valid_arguments(world, route, person="c1")
            assert await try_route(world, user, way, name, arguments) == who.value, name
    assert contents(world) == before


async def test_a_review_or_a_job_is_its_owners_alone(busy_drive):
    world, before = busy_drive, contents(busy_drive)
    reviewer = next(f for f in ("f1", "f2", "f3") if "application" in world.people[f].last.text)
    other = world.people["f6"]
    for way, name, route in every_route():
        if {Review, Job} & set(route.parameters):
            arguments = valid_arguments(world, route, person="c1", reviewer=reviewer)
            assert await try_route(world, other, way, name, arguments) == STALE, name
    assert contents(world) == before


@pytest.mark.parametrize("role", ["coordinator", "c1", "f1"])
async def test_any_button_data_gets_an_answer_and_breaks_nothing(busy_drive, role):
    """The `world` fixture fails the test if a handler or a job raises."""
    world, draw = busy_drive, random.Random(role)
    user = world.people.get(role, world.coordinator)
    junk = ["", "x", "-1", "9" * 30, "2147483648", "0", "１", "999999999999", "a:b"]
    ending = ("forget", "withdraw", "begin_drive", "erase", "discard", "publish")
    for name, route in sorted(ROUTES["button"].items(), key=lambda pair: pair[0] in ending):
        if role != "coordinator" and route.who == Who.COORDINATOR:
            continue
        subject = draw.choice(["c1", "f1"]) if role == "coordinator" else role
        if not world.stored(subject):
            break
        sound = valid_arguments(world, route, person=subject)
        spoilt = [*sound, ""]
        spoilt[draw.randrange(len(spoilt))] = draw.choice(junk)
        for arguments in (spoilt[: max(len(sound), 1)], sound):
            assert await try_route(world, user, "button", name, arguments), (name, arguments)


def test_button_data_fits_telegrams_limit_with_the_largest_ids():
    for name, route in ROUTES["button"].items():
        widths = [
            max(map(len, get_args(kind)))
            if get_origin(kind) is Literal
            else {bool: 1, str: 15}.get(kind, 10)
            for kind in route.parameters
        ]
        assert len(f"+{name}") + sum(1 + width for width in widths) <= 64, name


async def test_anything_unexpected_gets_a_helpful_answer(published):
    asha, sandbox = published.people["c1"], published.sandbox
    assert "did not understand" in await asha.say("what about the weather?")
    assert "Did you mean /timezone?" in await asha.say("/timzone")
    assert "only text and documents" in await asha.does(asha.account.send_sticker)
    assert "only text and documents" in await asha.does(asha.account.send_photo)
    assert "do not read edits" in await asha.does(asha.account.edit, "/me")
    assert await asha.press(asha.last, "from-another-version") == STALE

    await asha.does(asha.account.send_in_group, "lunch?")
    await published.coordinator.does(published.coordinator.account.send_in_group, "/find asha")
    [answer] = [message.text for message in sandbox.group_messages if message.from_bot]
    assert "private chat only" in answer


async def test_help_and_the_menu_fit_each_role(joined, coordinator):
    candidate, faculty = joined.people["c1"], joined.people["f1"]
    assert list(candidate.account.commands) == ["me", "timezone", "help"]
    assert "agenda" in faculty.account.commands
    assert "reschedule" in coordinator.account.commands
    assert "/plan" not in await candidate.say("/help") + await faculty.say("/help")
    listed = await coordinator.say("/help") + await faculty.say("/help")
    assert {name for name in ROUTES["command"] if f"/{name} " not in listed} == {
        "start",
        "cancel",
        "help",
        "web",  # listed once RAP_WEB_URL is set
        "settings",  # which /setup leads to
    }
