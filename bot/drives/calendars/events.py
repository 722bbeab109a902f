"""The busy times in an iCalendar file. Nothing else of it leaves this module."""

import re
import signal
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta, tzinfo
from typing import Any

from rap_core.model import Span
from rap_core.times.spans import joined, shared

MOST_BYTES, MOST_OCCURRENCES, MOST_CPU_SECONDS = 10 * 2**20, 10_000, 10
TOO_LARGE = "It is over 10 MB."
TOO_OFTEN = "It repeats events more often than I can follow."
MARGIN = timedelta(days=2)
"""More than any two zones differ by."""
_EVENT = re.compile(r"^BEGIN:VEVENT *\n(.*?)(?:^END:VEVENT *$|\Z)", re.M | re.S | re.I)
_ALARM = re.compile(r"^BEGIN:VALARM *$.*?(?:^END:VALARM *$|\Z)", re.M | re.S | re.I)
_OF_TIMES = re.compile(
    r"^(?:UID|DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|RECURRENCE-ID|SEQUENCE)[;:].*", re.M | re.I
)
_IS_FREE = re.compile(
    r"^(?:TRANSP:TRANSPARENT|STATUS:CANCELLED|X-MICROSOFT-CDO-BUSYSTATUS:FREE) *$"
    r"|^UID:.*@rap\.invalid *$",  # an interview that this program gave them
    re.M | re.I,
)
_REPEATS = re.compile(r"^(?:RRULE|RDATE|RECURRENCE-ID)[;:]", re.M | re.I)
_WITHIN_HOURS = re.compile(r"^RRULE.*FREQ=(?:SECOND|MINUTE)LY", re.M | re.I)


class Unreadable(Exception):
    """The message is a sentence for the calendar's owner, and quotes nothing of theirs."""


def busy_times(
    data: bytes, window: Span, zone: tzinfo, interviews: Collection[str] = ()
) -> tuple[Span, ...]:
    """`zone` is for days and times that name none.

    `interviews` are the titles under which their own interviews may stand in it.
    """
    if len(data) > MOST_BYTES:
        raise Unreadable(TOO_LARGE)
    try:
        with _limited_effort():
            text = _unfolded(data)
            owner = re.search(r"^X-WR-CALNAME:(\S+@\S+)$", text, re.M)
            bare = _EVENT.sub(lambda e: _bare(e[1], window, interviews, owner and owner[1]), text)
            return shared(joined(_spans(bare, window, zone)), [window])
    except Unreadable:
        raise
    except _TooMuchEffort:
        raise Unreadable(TOO_OFTEN) from None
    except Exception:  # the parsers raise all kinds, and their words may quote a title
        raise Unreadable("It is damaged, so I cannot tell which times are busy.") from None


def _unfolded(data: bytes) -> str:
    """A fold may fall inside a character, so bytes are unfolded first."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        data = data.decode("utf-16").encode()
    lines = re.sub(rb"\r\n?", b"\n", data).replace(b"\n ", b"").replace(b"\n\t", b"")
    text = lines.decode("utf-8-sig", "replace").strip()
    if text[:15].upper() != "BEGIN:VCALENDAR":
        raise Unreadable("It is not a calendar in the iCalendar (.ics) format.")
    if text[-13:].upper() != "END:VCALENDAR":
        raise Unreadable("It is cut short.")
    return text


def _bare(event: str, window: Span, interviews: Collection[str], owner: str | None) -> str:
    """Only its times, or nothing if it is long past: years of history then cost no parsing."""
    if re.search(r"^(?:BEGIN:VEVENT|END:VCALENDAR)", event, re.M | re.I):
        raise ValueError  # it was never closed
    event = _ALARM.sub("", event)
    end = re.search(r"^DTEND\b.*:([0-9]{8})(?:T[0-9]+Z?)?$", event, re.M)
    if end and end[1] < f"{window.start - MARGIN:%Y%m%d}" and not _REPEATS.search(event):
        return ""
    if _WITHIN_HOURS.search(event):
        raise Unreadable(TOO_OFTEN)
    title = re.search(r"^SUMMARY[^:\n]*:(.*)", event, re.M)
    is_an_interview = title and title[1].replace("\\", "") in interviews
    declines = rf"^ATTENDEE.*PARTSTAT=DECLINED.*:mailto:{re.escape(owner or ' ')}$"
    is_free = _IS_FREE.search(event) or is_an_interview or re.search(declines, event, re.M | re.I)
    transparency = f"TRANSP:{'TRANSPARENT' if is_free else 'OPAQUE'}"
    return "\n".join(["BEGIN:VEVENT", *_OF_TIMES.findall(event), transparency, "END:VEVENT"])


def _spans(text: str, window: Span, zone: tzinfo) -> Iterator[Span]:
    import icalendar
    import recurring_ical_events

    icalendar.timezone.tzp.use("zoneinfo")  # forgets the last calendar's "Customized Time Zone"
    for calendar in icalendar.Calendar.from_ical(text, multiple=True):
        for event in calendar.walk("VEVENT"):
            _refuse_if_unclear(event)
        query = recurring_ical_events.of(calendar)
        occurrences = query.between(window.start - MARGIN, window.end + MARGIN)
        if len(occurrences) > MOST_OCCURRENCES:
            raise Unreadable(TOO_OFTEN)
        for event in occurrences:
            if event["TRANSP"] == "OPAQUE":
                yield Span(_moment(event.start, zone), _moment(event.end, zone))
        for listing in calendar.walk("VFREEBUSY"):
            periods = listing.get("FREEBUSY", [])
            for period in periods if isinstance(periods, list) else [periods]:
                if period.params.get("FBTYPE") != "FREE":
                    yield Span(period.start, period.end)


def _refuse_if_unclear(event: Any) -> None:
    """The parser passes over a broken line, and reads a time in an unknown zone as a local one."""
    if event.errors:
        raise ValueError
    start = event["DTSTART"]
    if "TZID" in start.params and isinstance(start.dt, datetime) and start.dt.tzinfo is None:
        raise Unreadable("It uses a time zone that it does not define, and that I do not know.")


def _moment(when: date, zone: tzinfo) -> datetime:
    moment = when if isinstance(when, datetime) else datetime.combine(when, time())
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)


class _TooMuchEffort(BaseException):
    """Not an Exception, which a parser might swallow."""


@contextmanager
def _limited_effort() -> Iterator[None]:
    """A rule for 30 February is searched for until the year 9999, and no count can see that.

    Windows has no such timer. There, the worker's own patience is the limit.
    """
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        raise _TooMuchEffort

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
