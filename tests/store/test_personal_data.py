"""Nothing about a person is stored without saying what becomes of it."""

from dataclasses import fields
from typing import get_args

import pytest

from bot.drives.intake import records
from bot.drives.intake.parts import FIELDS_IN_TABLES
from bot.store.tables import Account, Base, Person
from bot.store.tables.personal import AccountField, Erased, Field, Reference
from rap_core import model

GUIDE = "See docs/adding-a-field.md."
REFERRING = [*records.referring_to(Person), *records.referring_to(Account)]


@pytest.mark.parametrize("column", Person.__table__.columns, ids=str)
def test_each_field_of_a_person_is_declared(column):
    declared = column.info.get("personal")
    assert isinstance(declared, Field), f"{column} needs info=field(...). {GUIDE}"
    if declared.erased == "renewed":
        assert column.default is not None or column.nullable, "it has nothing to be renewed to"


@pytest.mark.parametrize("column", Account.__table__.columns, ids=str)
def test_each_field_of_an_account_is_declared(column):
    declared = column.info.get("personal")
    assert isinstance(declared, AccountField), f"{column} needs info=account_field(...). {GUIDE}"


@pytest.mark.parametrize("kind", [model.Candidate, model.Faculty])
def test_each_field_of_the_librarys_people_is_stored(kind):
    stored = {*Person.__table__.columns.keys(), *FIELDS_IN_TABLES}
    assert [field.name for field in fields(kind) if field.name not in stored] == [], GUIDE


@pytest.mark.parametrize("column", REFERRING, ids=str)
def test_each_reference_to_a_person_is_declared_and_goes_with_them(column):
    declared = column.info.get("personal")
    assert isinstance(declared, Reference), f"{column} needs info=reference(...). {GUIDE}"
    [key] = column.foreign_keys
    assert key.ondelete in ("CASCADE", "SET NULL")
    assert declared.erased in get_args(Erased)
    assert set(declared.hide) <= set(column.table.columns.keys())


def test_no_table_points_at_a_person_without_a_foreign_key():
    columns = (column for table in Base.metadata.sorted_tables for column in table.columns)
    named = (c for c in columns if c.name in ("person_id", "candidate_id", "faculty_id"))
    assert [str(column) for column in named if not column.foreign_keys] == []
