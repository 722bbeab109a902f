"""Any availability, in any wording and layout, reads back the same or raises a question."""

import random
from datetime import date
from itertools import groupby

import pytest

from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.files import InputError, csv_text, read_upload
from rap_core.model import Faculty

NAMES = ("Ada Elm", "Bo Fir", "Cy Oak", "Di Yew")
CALENDARS = (
    [date(2030, 6, 10), date(2030, 6, 11), date(2030, 6, 12)],
    [date(2030, 3, 12), date(2030, 3, 13)],
    [date(2030, 4, 30), date(2030, 5, 1), date(2030, 5, 2)],
    [date(2030, 9, 9)],
)
HOURS = range(9, 16)
FRENCH = (
    ["lun.", "mar.", "mer.", "jeu.", "ven."],
    ["-", "-", "-", "mars", "avril", "mai", "juin", "-", "-", "sept."],
)
DAY_WORDINGS = (
    lambda d: f"{d:%A}",
    lambda d: f"{d:%a}",
    lambda d: f"{d:%a} {d.day}",
    lambda d: f"{d:%A}, {d:%B} {d.day}",
    lambda d: f"{d:%A}, {d:%B} {d.day}, {d.year}",
    lambda d: f"{d:%a}, {d.day} {d:%b}",
    lambda d: f"{d:%a} {d.day} {d:%B %Y}",
    lambda d: f"{d.day} {d:%B}",
    lambda d: f"{d:%B} {d.day}",
    lambda d: f"{d:%b}. {d.day}th",
    lambda d: f"{d.day}th of {d:%B}",
    lambda d: f"{d.day} {d:%B} ({d:%A})",
    lambda d: f"{d.day} {d:%B}, {d:%A}",
    lambda d: f"{d:%d-%b-%y}",
    lambda d: f"{d}",
    lambda d: f"{d.month}/{d.day}/{d.year}",
    lambda d: f"{d:%a} {d.day}/{d.month}",
    lambda d: f"{d:%d.%m.%Y}",
    lambda d: f"{d:%d.%m.}",
    lambda d: f"{FRENCH[0][d.weekday()]} {d.day} {FRENCH[1][d.month]}",
)


def half(hour):
    return "AM" if hour < 12 else "PM"


def twelve(hour):
    return (hour - 1) % 12 + 1


HOUR_WORDINGS = (
    lambda a, b: f"{a}-{b}",
    lambda a, b: f"{twelve(a)}-{twelve(b)}",
    lambda a, b: f"{twelve(a)} to {twelve(b)}",
    lambda a, b: f"{a:02}:00-{b:02}:00",
    lambda a, b: f"{a}.00 – {b}.00",
    lambda a, b: f"{a}h-{b}h",
    lambda a, b: f"{a:02}00-{b:02}00",
    lambda a, b: f"{twelve(a)}:00 {half(a)} - {twelve(b)}:00 {half(b)}",
    lambda a, b: f"{twelve(a)}-{twelve(b)}{half(b).lower()}",
    lambda a, b: f"from {twelve(a)} {half(a).lower()} until {twelve(b)} {half(b).lower()}",
    lambda a, b: f"between {twelve(a)} and {twelve(b)}",
)
START_WORDINGS = (lambda a, _: f"{a:02}:00", lambda a, _: f"{twelve(a)}:00:00 {half(a)}")
PAIRINGS = ("{d} {h}", "{d}, {h}", "{d}: {h}", "{d} - {h}", "{d} ({h})", "{h} {d}", "{h}, {d}")
JOINERS = (", ", ",", "; ", ";", "\n", " | ", " and ", " / ", " ")
MARKS = (("Yes", "No"), ("1", "0"), ("1", ""), ("✓", ""), ("OK", ""), ("", "N"), ("free", "busy"))
ANSWERS = {"busy.empty": "yes", "busy.hours": "only the nearest day"}
"""What this writer would answer."""


class Writer:
    """One person's habits, which hold for a whole table."""

    def __init__(self, rng):
        self.rng, self.days = rng, rng.choice(CALENDARS)
        self.day, self.joiner = rng.choice(DAY_WORDINGS), rng.choice(JOINERS)
        self.hours, self.pairing = rng.choice(HOUR_WORDINGS + START_WORDINGS), rng.choice(PAIRINGS)
        self.slots = [(day, hour) for day in self.days for hour in HOURS]
        self.free = {name: self.some_slots() for name in NAMES}
        self.yes, self.no = rng.choice(MARKS)

    def some_slots(self):
        whole = self.rng.choice([*self.days, *[None] * 6])
        some = {slot for slot in self.slots if slot[0] == whole or self.rng.random() < 0.4}
        return some | {self.slots[0], self.slots[1]}

    def stretches(self, slots, day):
        hours = sorted(hour for d, hour in slots if d == day)
        if self.hours in START_WORDINGS or self.rng.random() < 0.5:
            return [self.hours(hour, hour + 1) for hour in hours]
        runs = [[h for _, h in run] for _, run in groupby(enumerate(hours), lambda p: p[1] - p[0])]
        return [self.hours(run[0], run[-1] + 1) for run in runs]

    def options(self, slots):
        options = []
        for day in self.days:
            if {(day, hour) for hour in HOURS} <= slots and self.pairing.startswith("{d}"):
                options.append(self.day(day) + self.rng.choice(["", " all day"]))
            else:
                said = self.stretches(slots, day)
                options += [self.pairing.format(d=self.day(day), h=hours) for hours in said]
        return self.rng.sample(options, len(options)) if self.rng.random() < 0.3 else options

    def label(self, day, hour):
        return self.pairing.format(d=self.day(day), h=self.hours(hour, hour + 1))

    def marks(self, name, slots):
        return [self.yes if slot in self.free[name] else self.no for slot in slots]

    def one_question(self):
        rows = [[name, self.joiner.join(self.options(self.free[name]))] for name in NAMES]
        return [["Name", "When are you free?"], *rows]

    def busy_times(self):
        busy = {name: set(self.slots) - self.free[name] for name in NAMES}
        rows = [[name, self.joiner.join(self.options(busy[name]))] for name in NAMES]
        return [["Name", "When can you not come?"], *rows]

    def spilling(self):
        return [["Name", "Times available"], *([n, *self.options(self.free[n])] for n in NAMES)]

    def a_row_each(self):
        return [["Name", "When"], *([n, o] for n in NAMES for o in self.options(self.free[n]))]

    def a_column_a_day(self):
        asked = self.rng.choice(["{}", "Availability [{}]", "Are you free on {}?"])
        return [["Name", *(asked.format(self.day(day)) for day in self.days)]] + [
            [name, *(self.joiner.join(self.stretches(self.free[name], day)) for day in self.days)]
            for name in NAMES
        ]

    def a_column_an_hour(self):
        return [["Name", *(f"Available [{self.hours(hour, hour + 1)}]" for hour in HOURS)]] + [
            [
                n,
                *(
                    self.joiner.join(self.day(d) for d in self.days if (d, h) in self.free[n])
                    for h in HOURS
                ),
            ]
            for n in NAMES
        ]

    def poll(self):
        rows = [[name, *self.marks(name, self.slots)] for name in NAMES]
        return [["Name", *(self.label(*slot) for slot in self.slots)], *rows]

    def stacked(self):
        merged = self.rng.random() < 0.5
        days = ["" if merged and hour > HOURS[0] else self.day(day) for day, hour in self.slots]
        hours = [self.hours(hour, hour + 1) for _, hour in self.slots]
        corner = self.rng.choice([("", ""), ("Day", "Time"), ("", "Name")])
        rows = [[name, *self.marks(name, self.slots)] for name in NAMES]
        return [[corner[0], *days], [corner[1], *hours], *rows]

    def turned(self):
        return [
            list(row) for row in zip(*self.rng.choice([self.poll, self.stacked])(), strict=True)
        ]

    def a_row_a_day(self):
        return [["Name", "Day", *(self.hours(hour, hour + 1) for hour in HOURS)]] + [
            [name, self.day(day), *self.marks(name, [(day, hour) for hour in HOURS])]
            for name in NAMES
            for day in self.days
        ]

    def sign_up_sheet(self):
        return [["Time", *map(self.day, self.days)]] + [
            [
                self.hours(h, h + 1),
                *(", ".join(n for n in NAMES if (d, h) in self.free[n]) for d in self.days),
            ]
            for h in HOURS
        ]


LAYOUTS = (
    *("one_question", "busy_times", "spilling", "a_row_each", "a_column_a_day"),
    *("a_column_an_hour", "poll", "stacked", "turned", "a_row_a_day", "sign_up_sheet"),
)


def is_read_back(layout, seed):
    """False if it raises a question instead."""
    writer = Writer(random.Random(f"{layout} {seed}"))
    config = DriveConfig(days=writer.days, hours=("09:00", "16:00"), slot_minutes=60)
    drive = Drive(config, faculty=tuple(Faculty(f"f{n}", name) for n, name in enumerate(NAMES)))
    header, *rows = getattr(writer, layout)()
    text = csv_text(header, rows)
    try:
        upload = read_upload("availability.csv", text.encode(), drive, ANSWERS)
    except InputError:
        return False
    free = {
        person.name: {(s.start.date(), s.start.hour) for s in drive.slots if person.is_free(s)}
        for person in upload.drive.faculty
    }
    assert upload.refused or free == writer.free, text
    return not upload.refused


@pytest.mark.parametrize("layout", LAYOUTS)
def test_it_is_never_read_as_something_else(layout):
    assert sum(is_read_back(layout, seed) for seed in range(20)) >= 15
