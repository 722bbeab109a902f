"""Showing, merging and carrying over a person's record, by what its columns declare."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from sqlalchemy import (
    Column,
    ColumnDefault,
    ColumnElement,
    Table,
    UniqueConstraint,
    and_,
    delete,
    insert,
    select,
    text,
    true,
    update,
)
from sqlalchemy.orm import Session

from bot.store.tables import Account, Base, Person
from bot.store.tables.personal import AccountField, Field, Merged, Reference
from rap_core.model import Span

Owner = type[Person] | type[Account]
ACCOUNTS, PEOPLE, DRIVES, TOPICS = (
    Base.metadata.tables[name] for name in ("accounts", "people", "drives", "topics")
)


@cache
def fields() -> dict[str, Field]:
    return {c.name: c.info["personal"] for c in PEOPLE.columns if "personal" in c.info}


@cache
def account_fields() -> dict[str, AccountField]:
    return {c.name: c.info["personal"] for c in ACCOUNTS.columns if "personal" in c.info}


def referring_to(owner: type[Base]) -> Iterator[Column[Any]]:
    for table in Base.metadata.sorted_tables:
        if table is not PEOPLE:
            yield from (c for c in table.columns if target(c) is owner.__table__)


@cache
def references(owner: Owner = Person) -> dict[Column[Any], Reference]:
    return {c: c.info["personal"] for c in referring_to(owner) if "personal" in c.info}


def target(column: Column[Any]) -> Table | None:
    return next((key.column.table for key in column.foreign_keys), None)


def own_word(column: Column[Any]) -> ColumnElement[bool]:
    only = column.info["personal"].only
    return and_(true(), text(f"({only})")) if only else true()


def default_of(column: Column[Any]) -> Any:
    default = column.default.arg if isinstance(column.default, ColumnDefault) else None
    return default(None) if callable(default) else default


def renew(session: Session, person: Person) -> None:
    """End every link to the record, and forget what was sent along them."""
    for name, field in fields().items():
        if field.erased == "renewed":
            setattr(person, name, default_of(PEOPLE.columns[name]))
    for column, declared in references().items():
        if declared.erased == "renewed":
            session.execute(delete(column.table).where(column == person.id))


def clear(account: Account) -> None:
    """For a coordinator, whose account outlives /forget: all goes but what they need to work."""
    for name, field in account_fields().items():
        if field.cleared:
            setattr(account, name, default_of(ACCOUNTS.columns[name]))


def shown(session: Session, owner: Person | Account) -> dict[str, Any]:
    """What they may see of their record and of the rows that refer to it, as plain values."""
    if isinstance(owner, Person):
        keys = {name: name for name, declared in fields().items() if declared.shown}
    else:
        keys = {name: f.shown_as for name, f in account_fields().items() if f.shown_as}
    seen = {key: _plain(getattr(owner, name)) for name, key in keys.items()}
    for column, declared in references(type(owner)).items():
        if declared.shown_as:
            seen.setdefault(declared.shown_as, []).extend(_rows_shown(session, column, owner.id))
    return seen


def _rows_shown(session: Session, column: Column[Any], id: int) -> Iterator[Any]:
    """People and topics go by their names. A row of one value is just that value."""
    table, left_out = column.table, ("id", "drive_id", column.name, *column.info["personal"].hide)
    columns = [c for c in table.columns if c.name not in left_out]
    rows = select(*columns).where(column == id, own_word(column)).order_by(*table.primary_key)
    for row in session.execute(rows).all():
        values = {
            c.name.removesuffix("_id"): _named(session, c, value)
            for c, value in zip(columns, row, strict=True)
        }
        yield values if len(values) > 1 else values.popitem()[1]


def _named(session: Session, column: Column[Any], value: Any) -> Any:
    for table in (PEOPLE, TOPICS):
        if target(column) is table:
            return session.scalar(select(table.c.name).filter_by(id=value))
    return _plain(value)


def _plain(value: Any) -> Any:
    match value:
        case Span(start, end):
            return [start, end]
        case bytes():
            return f"{len(value):,} bytes"
        case frozenset():
            return sorted(value)
        case tuple():
            return [_plain(part) for part in value]
    return value


def merged_fields(signed_up: Person, listed: Person) -> dict[str, Any]:
    return {
        name: _merged(
            f.merged, getattr(signed_up, name), getattr(listed, name), name in signed_up.answered
        )
        for name, f in fields().items()
    }


def _merged(rule: Merged, own: Any, listed: Any, answered: bool) -> Any:
    if rule == "both":
        return type(own)(sorted({*own, *listed}))
    keeps_own = {"own": True, "listed": False, "either": own, "answered": answered}[rule]
    return own if keeps_own else listed


def move_rows(session: Session, signed_up: Person, listed: Person) -> None:
    """Repoint each row. Where both have the same one, the spare goes with the listed person."""
    for column, declared in references().items():
        has_some = select(column).where(column == signed_up.id).limit(1)
        if declared.merged == "moved" or (
            declared.merged == "if none" and not session.scalar(has_some)
        ):
            repoint(session, column, listed.id, signed_up.id)


def repoint(session: Session, column: Column[Any], old: int, new: int) -> None:
    """Change every row but those that would then be there twice."""
    table, other = column.table, column.table.alias()
    rows = update(table).where(column == old)
    for key in _unique_keys(table):
        if column.name in key:
            same = (other.c[name] == table.c[name] for name in key if name != column.name)
            rows = rows.where(~select(other).where(other.c[column.name] == new, *same).exists())
    session.execute(rows.values({column: new}))


def _unique_keys(table: Table) -> list[list[str]]:
    unique = (c.columns for c in table.constraints if isinstance(c, UniqueConstraint))
    indexes = (index.columns for index in table.indexes if index.unique)
    return [columns.keys() for columns in (table.primary_key.columns, *unique, *indexes)]


def carry_over(session: Session, old: Person, new: Person, topics: Mapping[int, int]) -> None:
    """Fill and store a record in the next drive. `topics` gives the new id of each old topic."""
    for name, declared in fields().items():
        if declared.carried:
            setattr(new, name, getattr(old, name))
    session.add(new)
    session.flush()
    now_called: dict[Table | None, Mapping[int, int]] = {
        PEOPLE: {old.id: new.id},
        DRIVES: {old.drive_id: new.drive_id},
        TOPICS: topics,
    }
    for column in (column for column, declared in references().items() if declared.carried):
        copied = [c for c in column.table.columns if c is not column.table.autoincrement_column]
        rows = [
            {
                c.name: now_called[target(c)][value] if target(c) in now_called else value
                for c, value in zip(copied, row, strict=True)
            }
            for row in session.execute(select(*copied).where(column == old.id))
        ]
        if rows:
            session.execute(insert(column.table), rows)
