"""Each setting of a drive: how it is asked, how an answer is read, and how it is shown."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, get_args

from bot.drives.message import shortened
from bot.store.tables import now
from rap_core.config import DriveConfig, Hours
from rap_core.files import typed
from rap_core.model import Colourer, PanelMethod, Score
from rap_core.phrases import listed
from rap_core.sentences.vocabulary import NUMBERS
from rap_core.times.clock_text import day_text

NOTHING = "None"
MOST_ROOMS, LONGEST_ROOM = 500, 500
MOST_GROUPS, LONGEST_GROUP = 6, 40
FAR_AHEAD = timedelta(days=300)


def _is_nothing(text: str) -> bool:
    return bool(re.fullmatch(r"(?:none|-|no(?: (?:limit|break|gap|room)s?)?)\.?", text, re.I))


def _number(text: str, _config: DriveConfig) -> float:
    """Such as "45", "45 min", "two people" or "half an hour"."""
    unit = r"\s*(?:m|mins?|minutes?|hours?|people|interviewers?|faculty)?\.?"
    spelt = NUMBERS | {"an": 1, "half an": 0.5}
    if not (found := re.fullmatch(rf"(\d{{1,9}}(?:\.\d+)?|{'|'.join(spelt)}){unit}", text.lower())):
        raise ValueError("Please type just a number.")
    return float(spelt.get(found[1], found[1]))


def _minutes(text: str, config: DriveConfig) -> float:
    return 0 if _is_nothing(text) else _number(text, config) * (60 if "hour" in text.lower() else 1)


def _limit(text: str, config: DriveConfig) -> float | None:
    return None if _is_nothing(text) else _number(text, config)


def days_ahead(text: str, config: DriveConfig) -> tuple[date, ...]:
    """A day that has just passed is more likely a slip than a day in next year."""
    today = now().astimezone(config.zone).date()
    days = typed.parse_days(text, today)
    if days and (last := max(days)) > today + FAR_AHEAD and str(last.year) not in text:
        raise ValueError(f"{last.day} {last:%B} has passed. If you mean {last.year}, add the year.")
    return days


def _breaks(text: str, _config: DriveConfig) -> tuple[Hours, ...]:
    parts = [] if _is_nothing(text) else re.split(r"[,;\n]|\band\b", text)
    return tuple(typed.parse_hours(part) for part in parts if part.strip())


def _rooms(text: str, _config: DriveConfig) -> tuple[str, ...]:
    """A number alone is that many rooms."""
    if text.isdecimal() and int(text) <= 50:
        return tuple(f"Room {n + 1}" for n in range(int(text)))
    separator = r"\n" if "\n" in text else r"[;,]\s" if "://" in text else r"[;,]"
    parts = [] if _is_nothing(text) else re.split(separator, text)
    rooms = tuple(dict.fromkeys(part.strip() for part in parts if part.strip()))
    if len(rooms) > MOST_ROOMS or any(len(room) > LONGEST_ROOM for room in rooms):
        raise ValueError(f"I take up to {MOST_ROOMS} rooms, each of up to {LONGEST_ROOM} letters.")
    return rooms


def read_groups(text: str, _config: DriveConfig) -> tuple[str, ...]:
    parts = [] if _is_nothing(text) else re.split(r"[,;\n]", text)
    groups = tuple(dict.fromkeys(" ".join(p.split()).casefold() for p in parts if p.strip()))
    if len(groups) > MOST_GROUPS or any(len(group) > LONGEST_GROUP for group in groups):
        raise ValueError(
            f"I take up to {MOST_GROUPS} groups, each of up to {LONGEST_GROUP} letters."
        )
    return groups


def _hours_text(hours: Hours) -> str:
    return f"{hours[0]:%H:%M}-{hours[1]:%H:%M}"


def _plain(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class Setting:
    label: str
    question: str
    offers: tuple[str, ...] = ()
    """Answers on buttons, read as if they had been typed."""
    read: Callable[[str, DriveConfig], Any] = _number
    show: Callable[[Any], str] = _plain


def _as_typed(text: str, _config: DriveConfig) -> str:
    return " ".join(text.split())


def _choice(text: str, _config: DriveConfig) -> str:
    return text.lower()


SIZES = ("1", "2", "3", "4", "5", "6")
SETTINGS = {
    "name": Setting(
        "Name", "What is this drive called?\nFor example: PhD admissions 2027", (), _as_typed
    ),
    "time_zone": Setting(
        "Time zone",
        "Which time zone do you plan in?\nType a large city there.",
        read=lambda text, _: typed.parse_zone(text),
    ),
    "days": Setting(
        "Days",
        "On which days are the interviews?\nFor example: 10-12 June, 15 June",
        read=days_ahead,
        show=lambda days: listed(map(day_text, days), 10) or "none",
    ),
    "hours": Setting(
        "Hours",
        "What are the hours on each day?",
        ("09:00-17:00", "10:00-18:00", "09:00-13:00"),
        lambda text, _: typed.parse_hours(text),
        _hours_text,
    ),
    "breaks": Setting(
        "Breaks",
        "Are there breaks?\nFor several, type: 11:00-11:15, 13:00-14:00",
        ("12:00-13:00", "13:00-14:00", NOTHING),
        _breaks,
        lambda breaks: ", ".join(map(_hours_text, breaks)) or "none",
    ),
    "slot_minutes": Setting(
        "Slot length",
        "How many minutes is an interview?",
        ("15", "20", "30", "45", "60"),
        _minutes,
        "{} min".format,
    ),
    "gap_minutes": Setting(
        "Gap",
        "How many minutes between interviews?",
        ("0", "5", "10", "15"),
        _minutes,
        "{} min".format,
    ),
    "panel_size": Setting("Panel size", "How many faculty sit on a panel?", SIZES),
    "rooms": Setting(
        "Rooms",
        "Which rooms or meeting links are there?\nType one a line, or just how many. "
        "With none, any number of interviews can run at once.",
        (NOTHING,),
        _rooms,
        lambda rooms: listed(rooms, 5) or "none",
    ),
    "standing": Setting(
        "Standing panels",
        "Should one panel stay in each room from break to break?\n"
        "Nobody then changes room, but panels fit their candidates a little less well.",
        ("Yes", "No"),
        _choice,
    ),
    "room_change_minutes": Setting(
        "Changing room",
        "How many minutes does a panelist need to reach another room?",
        ("0", "5", "10", "15"),
        _minutes,
        "{} min".format,
    ),
    "fewest_days": Setting(
        "Fewest days",
        "Should each faculty member come on as few days as can be?\n"
        "Panels then fit their candidates a little less well.",
        ("Yes", "No"),
        _choice,
    ),
    "each_panel_needs": Setting(
        "Panel make-up",
        "Must every panel have someone from a group?\n"
        "Type the groups, such as: external. Faculty get theirs from a groups column, or /find.",
        (NOTHING,),
        read_groups,
        lambda groups: listed(groups) or "none",
    ),
    "instructions": Setting(
        "Instructions",
        "What must candidates know?\n"
        "For example the address, what to bring and whom to ring. It goes with their notices.",
        (NOTHING,),
        lambda text, _: "" if _is_nothing(text) else text,
        lambda text: shortened(text, 200) or "none",
    ),
    "ask_for_wishes": Setting(
        "Wishes",
        "May candidates and faculty say whom they would like to meet?\n"
        "A wish is a strong preference, never a rule, and the other side does not see it.",
        ("Yes", "No"),
        _choice,
    ),
    "max_load": Setting(
        "Load limit",
        "How many interviews may one faculty member have?\n"
        "With none, I take the even share plus a quarter.",
        (NOTHING,),
        _limit,
    ),
    "min_load": Setting("Minimum load", "How many interviews should each have at least?", ("0",)),
    "max_per_day": Setting(
        "Daily limit", "How many interviews may one have in a day?", (NOTHING,), _limit
    ),
    "review_panel_size": Setting("Reviewers", "How many faculty read each application?", SIZES),
    "review_max_load": Setting(
        "Review limit", "How many applications may one reviewer get?", (NOTHING,), _limit
    ),
    "notice_hours": Setting(
        "Notice",
        "How many hours' notice must people get of a change?",
        ("2", "12", "24"),
        show="{:g} h".format,
    ),
    "candidates_move_themselves": Setting(
        "Own moves", "May a candidate pick another free time without you?", ("Yes", "No"), _choice
    ),
    "replace_panelists": Setting(
        "Stand-ins",
        "May I replace a panelist who cannot come, without asking you?",
        ("Yes", "No"),
        _choice,
    ),
    "score": Setting(
        "Match score",
        "How is a good panelist recognised?\n"
        "Fit uses topics, papers and wishes. The paper's score uses topics alone.",
        get_args(Score),
        _choice,
    ),
    "panels": Setting(
        "Panel method",
        "How are panels chosen?\nJoint is best. The others are the paper's, and ignore free times.",
        get_args(PanelMethod),
        _choice,
    ),
    "colouring": Setting(
        "Colourer", "How are panels that are not joint given times?", get_args(Colourer), _choice
    ),
    "effort": Setting(
        "Effort",
        "How long should I search?\n1 is usual, and 3 takes three times as long.",
        ("0.3", "1", "3"),
    ),
    "seed": Setting(
        "Seed", "Which seed?\nAnother seed gives another plan of the same quality.", ("1", "2", "3")
    ),
}
