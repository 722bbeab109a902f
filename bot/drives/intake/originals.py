"""A listed person's record as it was before an account took it, so that it can be put back."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from sqlalchemy import Column, ColumnElement, TypeDecorator, delete, insert, select
from sqlalchemy.orm import Session

from bot.drives.intake import records
from bot.store.columns import Spans
from bot.store.tables import Drive, Person
from bot.store.tables.people import Original
from rap_core.times.spans import joined, without

Copy = dict[str, Any]
"""As JSON, by column: a field's value, or the rows that refer to the person."""


def keep(session: Session, person: Person, original: Copy | None = None) -> None:
    values = _copy(session, person) if original is None else original
    session.merge(Original(person_id=person.id, values=values))


def of(session: Session, person: Person) -> Copy:
    """With no copy, as for faculty carried over, what they answered in chat counts as not given."""
    if kept := session.get(Original, person.id):
        return kept.values
    original = _copy(session, person)
    if person.account_id:
        for column in _fields():
            if column.name in {*person.answered, "answered"} - {"name"}:
                original[str(column)] = _written(session, column, records.default_of(column))
        for column in _references():
            if column.info["personal"].shown_as in person.answered:
                original[str(column)] = []
    return original


def restore(session: Session, person: Person) -> None:
    original = of(session, person)
    for column in _fields():
        if str(column) in original:
            setattr(person, column.name, _read(session, column, original[str(column)]))
        else:  # the field is younger than the copy
            setattr(person, column.name, records.default_of(column))
    for column in _references():
        table = column.table
        session.execute(delete(table).where(column == person.id, records.own_word(column)))
        for row in original.get(str(column), ()):
            values = {c: _read(session, c, row[c.name]) for c in table.columns if c.name in row}
            if all(_still_there(session, c, value) for c, value in values.items()):
                session.execute(insert(table).values({**values, column: person.id}))
    session.execute(delete(Original).where(Original.person_id == person.id))
    session.flush()
    session.expire(person)


@contextmanager
def revised(session: Session, drive: Drive) -> Iterator[None]:
    """What changes inside this block is the institute's word, so the copies take it in too."""
    with _watching(session, Person.drive_id == drive.id) as changes:
        yield
    for original, key, _, after in changes:
        original.values = original.values | {key: after}


@contextmanager
def amended(session: Session, ids: Collection[int]) -> Iterator[None]:
    """The same for a coordinator's ticks, which leave the rest of a list as the account has it."""
    with _watching(session, Person.id.in_(ids)) as changes:
        yield
    timed = {str(column): column for column in _fields() if isinstance(column.type, Spans)}
    for original, key, before, after in changes:
        values = (original.values.get(key) or [], before, after)
        if (column := timed.get(key)) is not None:
            kept, old, new = (_read(session, column, value) for value in values)
            spans = joined([*without(kept, without(old, new)), *without(new, old)])
            after = _written(session, column, spans)
        elif isinstance(after, list):
            staying = [part for part in values[0] if part in after or part not in before]
            after = staying + [part for part in after if part not in (*before, *staying)]
        original.values = original.values | {key: after}


@contextmanager
def _watching(
    session: Session, who: ColumnElement[bool]
) -> Iterator[list[tuple[Original, str, Any, Any]]]:
    """Once the block ends, the list has each copy and column that changed, with both values."""
    copied = who & Person.id.in_(select(Original.person_id))
    before = _copies(session, copied)
    changes: list[tuple[Original, str, Any, Any]] = []
    yield changes
    for id, after in _copies(session, copied).items() if before else ():
        for key in (key for key in after if after[key] != before[id][key]):
            changes.append((session.get_one(Original, id), key, before[id][key], after[key]))


def rewrite(
    session: Session, drive: Drive, columns: list[Column[Any]], change: Callable[[int, Any], Any]
) -> None:
    """In every copy, change these fields, by a function of the person's id and the value."""
    for original in _all_in(session, drive):
        for column in (column for column in columns if original.values.get(str(column))):
            value = change(original.person_id, _read(session, column, original.values[str(column)]))
            original.values = original.values | {str(column): _written(session, column, value)}


def repoint(session: Session, drive: Drive, column: Column[Any], old: int, new: int) -> None:
    """In every copy, make the rows whose `column` holds `old` hold `new`."""
    keys = [str(c) for c in _references() if c.table is column.table]
    for original in _all_in(session, drive):
        for key in original.values.keys() & keys:
            rows = original.values[key]
            moved = [r | {column.name: new} for r in rows if r[column.name] == old]
            others = [r for r in rows if r[column.name] != old and r not in moved]
            original.values = original.values | {key: others + moved}


def _all_in(session: Session, drive: Drive) -> list[Original]:
    return list(session.scalars(select(Original).join(Person).filter_by(drive_id=drive.id)))


def _fields() -> list[Column[Any]]:
    undone = (name for name, declared in records.fields().items() if declared.erased == "undone")
    return [records.PEOPLE.columns[name] for name in undone]


def _references() -> list[Column[Any]]:
    return [c for c, declared in records.references().items() if declared.erased == "undone"]


def _copy(session: Session, person: Person) -> Copy:
    return _copies(session, Person.id == person.id)[person.id]


def _copies(session: Session, who: ColumnElement[bool]) -> dict[int, Copy]:
    session.flush()
    copies: dict[int, Copy] = {}
    fields, references = _fields(), _references()
    for id, *values in session.execute(select(Person.id, *fields).where(who)):
        copies[id] = {str(c): _written(session, c, v) for c, v in zip(fields, values, strict=True)}
        copies[id] |= {str(column): [] for column in references}
    for column in references if copies else ():
        others = [c for c in column.table.columns if c is not column]
        theirs = (column.in_(select(Person.id).where(who)), records.own_word(column))
        rows = select(column, *others).where(*theirs).order_by(*column.table.primary_key)
        for id, *values in session.execute(rows):
            row = {c.name: _written(session, c, v) for c, v in zip(others, values, strict=True)}
            copies[id][str(column)].append(row)
    return copies


def _written(session: Session, column: Column[Any], value: Any) -> Any:
    if isinstance(column.type, TypeDecorator):
        value = column.type.process_bind_param(value, session.get_bind().dialect)
    return {"moment": value.isoformat()} if isinstance(value, datetime) else value


def _read(session: Session, column: Column[Any], value: Any) -> Any:
    if isinstance(value, dict) and value.keys() == {"moment"}:
        value = datetime.fromisoformat(value["moment"])
    if isinstance(column.type, TypeDecorator):
        return column.type.process_result_value(value, session.get_bind().dialect)
    return value


def _still_there(session: Session, column: Column[Any], value: Any) -> bool:
    """A topic or a person that a copied row points at may have gone since."""
    wanted = (select(key.column).where(key.column == value) for key in column.foreign_keys)
    return value is None or all(session.execute(query).first() for query in wanted)
