"""What an upload can bring besides people's own columns: each kind says how it is stored."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from bot.drives.deciding import uploaded_scores
from bot.drives.intake import expertise, wishes
from bot.drives.queries import people
from bot.store.tables import Account, Conflict, Drive, Interest, Pin, Topic
from rap_core import model
from rap_core.drive import Drive as Contents
from rap_core.phrases import count


class Found(NamedTuple):
    """What a file would change in one part of a drive."""

    changes: Any
    """Empty if nothing changes. It comes from a worker, so it must survive pickling."""
    summary: list[str]
    kept: tuple[str, ...] = ()
    """The names of those who answered otherwise in chat."""


class Comparison(NamedTuple):
    session: Session
    drive: Drive
    known: Contents
    given: Contents
    """The drive with the upload laid over it."""
    overwrite: bool


@dataclass(frozen=True)
class Part:
    compare: Callable[[Comparison], Found]
    store: Callable[[Session, Drive, Any, Account | None], None]
    """Takes the changes and who sent the file. People and topics have been stored by then."""


def _new_conflicts(c: Comparison) -> Found:
    new = sorted(c.given.conflicts - c.known.conflicts)
    return Found(new, [f"{count(len(new), 'new conflict')}."])


def _add_conflicts(
    session: Session, drive: Drive, new: list[tuple[str, str]], _sender: Account | None
) -> None:
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    pairs = {(candidates[c], faculty[f]) for c, f in new}
    pairs -= {
        (c, f) for c, f in session.execute(select(Conflict.candidate_id, Conflict.faculty_id))
    }
    if pairs:
        session.execute(insert(Conflict), [{"candidate_id": c, "faculty_id": f} for c, f in pairs])


def _new_pins(c: Comparison) -> Found:
    new = [pin for pin in c.given.pins if pin not in c.known.pins]
    return Found(new, [f"{count(len(new), 'new pin')}."])


def _add_pins(
    session: Session, drive: Drive, new: list[model.Pin], _sender: Account | None
) -> None:
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    for pin in new:
        panelist = faculty[pin.faculty] if pin.faculty else None
        session.add(
            Pin(candidate_id=candidates[pin.candidate], faculty_id=panelist, start=pin.start)
        )


def _new_wishes(c: Comparison) -> Found:
    """Someone who gave their wishes in chat keeps them as they are."""
    new = sorted(c.given.wishes - c.known.wishes)
    own = wishes.given_in_chat(c.session, c.drive) if new else {}
    givers = [(wish.by, getattr(wish, wish.by)) for wish in new]
    kept = tuple(own[giver] for giver in dict.fromkeys(givers) if giver in own)
    new = [wish for wish, giver in zip(new, givers, strict=True) if c.overwrite or giver not in own]
    return Found(new, [f"{count(len(new), 'wish', 'wishes')}, new or changed."], kept)


def _set_topics(session: Session, drive: Drive, chosen: Mapping[int, frozenset[str]]) -> None:
    listed = select(Topic.name, Topic.id).filter_by(drive_id=drive.id)
    ids = {name: id for name, id in session.execute(listed)}
    had = select(Interest.person_id).join(Topic).filter_by(drive_id=drive.id).distinct()
    for person_id in chosen.keys() & set(session.scalars(had)):
        session.execute(delete(Interest).filter_by(person_id=person_id))
    rows = [{"person_id": id, "topic_id": ids[t]} for id, names in chosen.items() for t in names]
    if rows:
        session.execute(insert(Interest), rows)


def _new_scores(c: Comparison) -> Found:
    conflicts = c.given.conflicts - c.known.conflicts
    found = uploaded_scores.compare(c.session, c.drive, c.given.reviews, conflicts, c.overwrite)
    return Found(found, found.summary, tuple(found.kept))


PARTS: dict[str, Part] = {
    "conflicts": Part(_new_conflicts, _add_conflicts),
    "pins": Part(_new_pins, _add_pins),
    "wishes": Part(_new_wishes, wishes.take_in),
    "reviews": Part(_new_scores, uploaded_scores.store),
}
"""Stored in this order."""

FIELDS_IN_TABLES: dict[str, Callable[[Session, Drive, Mapping[int, Any]], None]] = {
    "topics": _set_topics,
    "also": expertise.replace_also,
    "statement": expertise.replace_statements,
    "papers": expertise.replace_texts,
}
"""For a field of the library's people that is no column of ours: what sets it, by person's id."""
