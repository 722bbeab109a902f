"""Why a panel suits its candidate, in plain words."""

from collections.abc import Iterator, Sequence

from bot.chat.turn import Turn
from bot.drives.message import lines
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.store.tables import Person
from rap_core.matching.reasons import Reason, reasons
from rap_core.phrases import count

WISHES = {
    ("candidate", True): "the candidate asked for them",
    ("candidate", False): "the candidate would rather not have them",
    ("faculty", True): "they asked for this candidate",
    ("faculty", False): "they would rather not have this candidate",
}


def of(turn: Turn, candidate: Person, panel: Sequence[Person]) -> str:
    """A coordinator who is in the drive is not shown the other side's wish about themselves."""
    who = people.planned(turn.drive) | Person.id.in_([p.id for p in (candidate, *panel)])
    problem = contents(turn.session, turn.drive, who).problem()
    found = reasons(problem, candidate.code, (member.code for member in panel))
    names = people.told_apart(turn.session, [member.id for member in panel])

    def line(member: Person) -> str:
        own_side = turn.me.role if turn.person in (member, candidate) else None
        said = ". ".join(_said(found[member.code], own_side))
        nothing = "no shared topic" if candidate.topics and member.topics else "no close work"
        return f"{names[member.id]}: {said or nothing}"

    covered = {topic for reason in found.values() for topic in (*reason.topics, *reason.also)}
    uncovered = "; ".join(topic.name for topic in candidate.topics if topic.name not in covered)
    coverage = f"\nNobody covers: {uncovered}" if uncovered else "\nEvery topic is covered."
    return lines(*map(line, panel), bool(candidate.topics) and coverage)


def briefly(reason: Reason) -> str:
    """Short enough for a button."""
    if not reason.topics and (reason.paper or reason.near):
        return "close work"
    if not reason.topics and reason.also:
        return "can also examine"
    return count(len(reason.topics), "shared topic")


def _said(reason: Reason, only_side: str | None) -> Iterator[str]:
    parts = [
        "; ".join(reason.topics),
        "; ".join(reason.also) and f"can also examine {'; '.join(reason.also)}",
        reason.paper and f"closest paper “{reason.paper}”",
        reason.near and f"knows {reason.near}, which is close to the statement",
        *(WISHES[wish] for wish in reason.wishes if only_side in (None, wish[0])),
    ]
    for n, part in enumerate(filter(None, parts)):
        yield part[0].upper() + part[1:] if n else part
