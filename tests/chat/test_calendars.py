"""People's own calendars, as files and from an HTTPS server on loopback."""

import asyncio
import gzip
import logging
import random
import ssl
from contextlib import suppress
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import time_machine
import trustme
from aiohttp import web

from bot.drives.calendars import events, fetching
from bot.drives.calendars.events import Unreadable, busy_times
from bot.store.tables import now
from rap_core.model import Span
from tests.chat.test_sentences import hours
from tests.world import free_port

ZONE = ZoneInfo("Asia/Kolkata")
WINDOW = Span(datetime(2040, 6, 11, tzinfo=ZONE), datetime(2040, 6, 13, tzinfo=ZONE))
SECRET, TITLE = "s3cr3t-0123", "Oncologist"
WEEKLY = """DTSTART;TZID=India Standard Time:20390103T100000
DTEND;TZID=India Standard Time:20390103T110000
RRULE:FREQ=WEEKLY;BYDAY=MO,TU"""


def ics(*entries, head=""):
    parts = (
        f"BEGIN:VEVENT\n{'' if 'UID' in entry else f'UID:{n}'}\n{entry}\nEND:VEVENT\n"
        for n, entry in enumerate(entries)
    )
    whole = f"BEGIN:VCALENDAR\nVERSION:2.0\n{head}{''.join(parts)}END:VCALENDAR\n"
    return whole.replace("\n\n", "\n").replace("\n", "\r\n").encode()


def during(span, title=TITLE):
    return f"DTSTART:{span.start:%Y%m%dT%H%M%SZ}\nDTEND:{span.end:%Y%m%dT%H%M%SZ}\nSUMMARY:{title}"


def at(day, hour):
    start = datetime(2040, 6, day, hour, tzinfo=ZONE)
    return during(Span(start, start + timedelta(hours=1)))


def busy(data):
    ends = (
        [end.astimezone(ZONE) for end in (s.start, s.end)] for s in busy_times(data, WINDOW, ZONE)
    )
    return [f"{start:%a %H:%M}-{end:%H:%M}" for start, end in ends]


def custom_zone(offset):
    rule = f"DTSTART:16010101T000000\nTZOFFSETFROM:{offset}\nTZOFFSETTO:{offset}"
    return f"BEGIN:VTIMEZONE\nTZID:Custom\nBEGIN:STANDARD\n{rule}\nEND:STANDARD\nEND:VTIMEZONE\n"


MOVED = "UID:a\nRECURRENCE-ID;TZID=India Standard Time:20400611T100000\n"
ALL_DAY = "DTSTART;VALUE=DATE:20400612\nDTEND;VALUE=DATE:20400613"
CUSTOM = "DTSTART;TZID=Custom:20400611T090000\nDURATION:PT1H"
DECLINED = "\nATTENDEE;PARTSTAT=DECLINED:mailto:me@example.edu"
CALENDARS = {
    "weekly": (ics(WEEKLY), ["Mon 10:00-11:00", "Tue 10:00-11:00"]),
    "exception": (
        ics(f"{WEEKLY}\nEXDATE;TZID=India Standard Time:20400611T100000"),
        ["Tue 10:00-11:00"],
    ),
    "moved": (ics(f"UID:a\n{WEEKLY}", MOVED + at(11, 15)), ["Mon 15:00-16:00", "Tue 10:00-11:00"]),
    "moved to the past": (ics(f"UID:a\n{WEEKLY}", MOVED + at(1, 15)), ["Tue 10:00-11:00"]),
    "one cancelled": (
        ics(f"UID:a\n{WEEKLY}", f"{MOVED}{at(11, 10)}\nSTATUS:CANCELLED"),
        ["Tue 10:00-11:00"],
    ),
    "summer time": (
        ics(WEEKLY.replace("India", "W. Europe").replace(",TU", "")),
        ["Mon 13:30-14:30"],
    ),
    "all day": (ics(ALL_DAY), ["Tue 00:00-00:00"]),
    "all day, no end": (ics("DTSTART;VALUE=DATE:20400612"), ["Tue 00:00-00:00"]),
    "free": (
        ics(f"{ALL_DAY}\nTRANSP:TRANSPARENT", f"{at(11, 9)}\nX-MICROSOFT-CDO-BUSYSTATUS:FREE"),
        [],
    ),
    "floating": (ics("DTSTART:20400611T090000\nDURATION:PT30M"), ["Mon 09:00-09:30"]),
    "alarm": (
        ics(f"{at(11, 9)}\nBEGIN:VALARM\nTRIGGER:-PT5M\nDURATION:PT5H\nEND:VALARM"),
        ["Mon 09:00-10:00"],
    ),
    "declined": (ics(at(11, 9) + DECLINED, head="X-WR-CALNAME:me@example.edu\n"), []),
    "another declined": (ics(at(11, 9) + DECLINED), ["Mon 09:00-10:00"]),
    "own zone": (ics(CUSTOM, head=custom_zone("+0000")), ["Mon 14:30-15:30"]),
    "same name, other zone": (ics(CUSTOM, head=custom_zone("+0530")), ["Mon 09:00-10:00"]),
    "free/busy": (
        ics(head="BEGIN:VFREEBUSY\nFREEBUSY:20400611T043000Z/PT1H\nEND:VFREEBUSY\n"),
        ["Mon 10:00-11:00"],
    ),
}


@pytest.mark.parametrize("name", CALENDARS)
def test_busy_times(name):
    data, expected = CALENDARS[name]
    assert busy(data) == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"<html>Sign in</html>", "not a calendar"),
        (ics(WEEKLY)[:-30], "cut short"),
        (ics("DTSTART:tomorrow"), "damaged"),
        (ics(f"{at(11, 9)}\nRRULE:FREQ=SOMETIMES"), "damaged"),
        (ics(at(1, 9), at(11, 9)).replace(b"END:VEVENT", b"", 1), "damaged"),
        (ics(CUSTOM), "time zone"),
        (ics(f"{at(11, 9)}\nRRULE:FREQ=SECONDLY"), "more often"),
        (ics(f"{at(11, 9)}\nRRULE:FREQ=HOURLY;BYMONTH=2;BYMONTHDAY=30"), "more often"),
        (b" " * (events.MOST_BYTES + 1), "over 10 MB"),
    ],
    ids=range(9),
)
def test_a_calendar_that_cannot_be_trusted_is_refused(data, cause, monkeypatch):
    busy(ics())  # so that no import counts as effort
    monkeypatch.setattr(events, "MOST_CPU_SECONDS", 0.3)
    with pytest.raises(Unreadable, match=cause):
        busy(data)


def test_damage_never_quotes_the_calendar():
    draw, whole = random.Random(1), ics(f"UID:a\n{WEEKLY}\nSUMMARY:{TITLE}", MOVED + at(11, 15))
    causes = set()
    for _ in range(150):
        cut = draw.randrange(len(whole))
        try:
            busy(whole[:cut] + draw.choice([b"", b":", b"\n", b"9"]) + whole[cut + 3 :])
        except Unreadable as error:
            causes.add(str(error))
    assert causes
    assert TITLE not in "".join(causes)


@pytest.mark.parametrize(
    ("link", "is_allowed"),
    [
        ("https://calendar.google.com/calendar/ical/a%40b/private-1/basic.ics", True),
        ("https://outlook.office365.com/owa/calendar/1/2/calendar.ics", True),
        ("webcal://p42-caldav.icloud.com/published/2/abc", True),
        ("https://CAL.example.edu:8443/a", True),
        ("http://calendar.google.com/a.ics", False),
        ("https://calendar.google.com:8443/a.ics", False),
        ("https://calendar.google.com.example.org/a.ics", False),
        ("https://calendar.google.com@example.org/a.ics", False),
        ("https://example.org\\@calendar.google.com/a.ics", False),
        ("https://one.example.edu:444/a.ics", False),
        ("https://[/a.ics", False),
    ],
)
def test_which_links_may_be_fetched(link, is_allowed):
    """Only the address is looked at: nothing is fetched."""
    url = None
    with suppress(Unreadable):
        url = fetching.checked(link, ["cal.example.edu", "one.example.edu:8443"])
    assert (url is not None) == is_allowed


class Server:
    """Listens on two ports, of which only the first is among the allowed hosts."""

    def __init__(self):
        self.ports, self.asked, self.calendar = (free_port(), free_port()), [], ics()
        self.host = f"127.0.0.1:{self.ports[0]}"
        self.link = f"https://{self.host}/{SECRET}/basic.ics"

    async def answer(self, request):
        self.asked.append(request.url.port)
        onward = {
            "/moved": self.link,
            "/away": f"https://127.0.0.1:{self.ports[1]}/a",
            "/plain": f"http://{self.host}/a",
            "/loop": "/loop",
        }
        if request.path in onward:
            raise web.HTTPFound(onward[request.path])
        if request.path == "/packed":
            packed = gzip.compress(b" " * (events.MOST_BYTES + 1))
            return web.Response(body=packed, headers={"Content-Encoding": "gzip"})
        if request.path == "/slow":
            await (response := web.StreamResponse()).prepare(request)
            await response.write(b"BEGIN")
            await asyncio.sleep(1)
            return response
        return web.Response(body=self.calendar, status=200 if self.calendar else 404)


@pytest.fixture
async def server(tmp_path, monkeypatch, workers):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    workers["calendars"].stop()  # so that it starts again, trusting this authority
    server = Server()
    runner = web.ServerRunner(web.Server(server.answer, access_log=None))
    await runner.setup()
    for port in server.ports:
        await web.TCPSite(runner, "127.0.0.1", port, ssl_context=context).start()
    yield server
    await runner.cleanup()


async def test_fetching_stays_within_its_limits(server, monkeypatch):
    async def fetch(path):
        return await fetching.fetch(f"https://{server.host}/{path}", [server.host])

    assert await fetch("moved") == ics()
    causes = {
        "away": "another site",
        "plain": "another site",
        "loop": "too many",
        "packed": "10 MB",
    }
    for path, cause in causes.items():
        with pytest.raises(Unreadable, match=cause):
            await fetch(path)
    assert set(server.asked) == {server.ports[0]}
    with monkeypatch.context() as hurried:
        hurried.setattr(fetching, "PATIENCE_SECONDS", 0.3)
        with pytest.raises(Unreadable, match="too long"):
            await fetch("slow")
    monkeypatch.delenv("SSL_CERT_FILE")
    with pytest.raises(Unreadable, match="certificate"):
        await fetch("moved")


async def test_a_file_is_confirmed_and_a_newer_one_frees_only_its_own_times(joined):
    teak = joined.people["f1"]
    await teak.say("busy Monday 10-10:30")
    await teak.tap("Yes")
    shown = await teak.send_file("work.ics", ics(WEEKLY, at(11, 20)))
    assert "Mon 11 Jun, 10:00-11:00; Tue 12 Jun, 10:00-11:00" in shown
    assert hours(joined, "f1") == ["Mon 10:00"]
    await teak.tap("Yes")
    assert len(joined.stored("f1").busy) == 2

    shown = await teak.send_file("work.ics", ics(at(12, 13)))
    assert "No longer busy: Mon 11 Jun, 10:30-11:00; Tue 12 Jun, 10:00-11:00" in shown
    await teak.tap("Yes")
    assert hours(joined, "f1") == ["Mon 10:00", "Tue 13:00", "Tue 13:30"]
    await teak.send_file("home.ics", ics(at(11, 13)))
    await teak.tap("Add these")
    assert len(hours(joined, "f1")) == 5
    assert "not a calendar" in await teak.send_file("work.ics", "hello")


@pytest.mark.both_databases
async def test_a_link_is_followed_through_a_drive_and_stays_a_secret(joined, server, caplog):
    caplog.set_level(logging.INFO)
    world, coordinator, asha = joined, joined.coordinator, joined.people["c1"]
    assert "only from Google, Microsoft and Apple" in await asha.say(server.link)
    assert server.asked == []
    await world.restart(calendar_hosts=frozenset({server.host}))
    server.calendar = ics(at(11, 10))
    assert "Mon 11 Jun, 10:00-11:00" in await asha.say(f"here is mine: {server.link}")
    await asha.tap("Yes")

    server.calendar = ics(ALL_DAY)
    await world.publish()
    assert {slot[:3] for slot in hours(world, "c1")} == {"Tue"}
    interview = world.plan["c1"].span

    await asha.tap("Add to calendar")
    own = asha.file("interviews.ics").decode().split("BEGIN:VEVENT")[1].split("END:VEVENT")[0]
    copies = (own.replace("\r\n", "\n").strip(), during(interview, "Interview: Test admissions"))
    server.calendar = ics(ALL_DAY, *copies)
    await coordinator.say("/reschedule")
    assert asha.news() == []

    server.calendar = b""
    assert "could not read the calendar of Asha Ibis" in await coordinator.say("/reschedule")
    assert "I keep the times that I read" in asha.reads()
    await coordinator.say("/reschedule")
    assert (asha.news(), len(hours(world, "c1"))) == ([], 8)

    server.calendar = ics(during(interview))
    with time_machine.travel(now() + timedelta(hours=25)):
        await world.sweep()
        assert "now busy during an interview" in asha.reads()
        assert (hours(world, "c1"), world.plan["c1"].span) == ([], interview)
        await coordinator.say("/reschedule")
        assert asha.news() == []
        assert "Pick another time" in await asha.tap("I can't make it")
        assert len(hours(world, "c1")) == 1

        await asha.say("/mydata")
        shown = [m.text for user in (asha, coordinator) for m in user.messages]
        for text in (*shown, caplog.text, asha.file("my-data.json").decode()):
            assert SECRET not in text
            assert TITLE not in text
        await asha.tap("My calendar", "Stop, and drop")
        asked = len(server.asked)
        await coordinator.say("/reschedule")
        assert len(server.asked) == asked


async def test_a_panelist_who_will_come_anyway_is_asked_once(published, server, coordinator):
    await published.restart(calendar_hosts=frozenset({server.host}))
    interview = published.plan["c1"]
    panelist = published.people[interview.panel[0]]
    await panelist.say("/me")
    await panelist.tap("Change times", "From my calendar")
    assert "free at all" in await panelist.say(server.link)
    await panelist.tap("Yes")
    server.calendar = ics(during(interview.span))
    assert "Nothing needs to change" in await coordinator.say("/reschedule")
    assert "Asha Ibis" in panelist.reads()
    assert "Nothing changes" in await panelist.tap("I'll be there")
    assert "Nothing needs to change" in await coordinator.say("/reschedule")
    assert panelist.news() == []

    server.calendar = ics(during(interview.span), ALL_DAY.replace("0613", "0614"))
    await coordinator.say("/reschedule")
    assert hours(published, interview.panel[0])
    await panelist.say("Tuesday is fine after all")
    await panelist.tap("Yes")
    await coordinator.say("/reschedule")
    assert hours(published, interview.panel[0]) == []
