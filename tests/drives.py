"""Small drives for tests."""

from dataclasses import replace
from datetime import date, time

from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.model import Candidate, Faculty

TOPICS = {
    "Vision": "Artificial intelligence",
    "Robotics": "Artificial intelligence",
    "Databases": "Systems",
    "Compilers": "Systems",
}
DAYS = (date(2040, 6, 11), date(2040, 6, 12))
FACULTY = ("Prof. Teak", "Prof. Neem", "Prof. Alder", "Prof. Cedar", "Prof. Larch", "Prof. Baobab")
CANDIDATES = ("Asha Ibis", "Bo Heron", "Chen Koel", "Dara Myna", "Eli Plover", "Fay Egret")


def small_drive(candidates=6, faculty=6, **config):
    """Two days of eight slots, and panels of two. Each topic has three experts or more."""
    settings = {
        "name": "Test admissions",
        "time_zone": "Asia/Kolkata",
        "days": DAYS,
        "hours": (time(10), time(14)),
        "panel_size": 2,
        "max_load": 6,
        "rooms": ("Room 1", "Room 2"),
        "effort": 0.2,
    }
    names = list(TOPICS)

    def topics(first, many):
        return frozenset(names[(first + n) % len(names)] for n in range(many))

    def name(known, n, role):
        return known[n] if n < len(known) else f"{role} {n + 1}"

    return Drive(
        DriveConfig(**settings | config),
        tuple(
            Candidate(f"c{n + 1}", name(CANDIDATES, n, "Candidate"), topics(n, 2))
            for n in range(candidates)
        ),
        tuple(
            Faculty(f"f{n + 1}", name(FACULTY, n, "Prof."), topics(n, 3)) for n in range(faculty)
        ),
        TOPICS,
    )


def with_changed(drive, id, **changes):
    def changed(people):
        return tuple(replace(p, **changes) if p.id == id else p for p in people)

    return replace(drive, candidates=changed(drive.candidates), faculty=changed(drive.faculty))
