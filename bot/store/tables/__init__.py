"""The tables. Ids that travel in buttons are never reused, so an old button hits no new row."""

from bot.store.tables import calendars, matching, questions, web
from bot.store.tables.base import Base, new_secret, now
from bot.store.tables.decisions import Choice, Decision, Outcome, Reply, Result, Review, Selection
from bot.store.tables.drives import Drive, Fact, Topic
from bot.store.tables.people import (
    Account,
    Conflict,
    Interest,
    Invitation,
    Person,
    Role,
    Standing,
    Step,
)
from bot.store.tables.plans import Change, Draft, Interview, Pin, Seat, Version
from bot.store.tables.queues import Arrival, Job, Notice, Reminded

__all__ = [
    "Account",
    "Arrival",
    "Base",
    "Change",
    "Choice",
    "Conflict",
    "Decision",
    "Draft",
    "Drive",
    "Fact",
    "Interest",
    "Interview",
    "Invitation",
    "Job",
    "Notice",
    "Outcome",
    "Person",
    "Pin",
    "Reminded",
    "Reply",
    "Result",
    "Review",
    "Role",
    "Seat",
    "Selection",
    "Standing",
    "Step",
    "Topic",
    "Version",
    "calendars",
    "matching",
    "new_secret",
    "now",
    "questions",
    "web",
]
