"""The database's troubles, in plain words."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import DataError, DBAPIError, IntegrityError, ProgrammingError

NO_RIGHT, NO_SCHEMA = "42501", "3F000"  # PostgreSQL's codes, which psycopg counts as our mistakes
GRANT = "Make the user in RAP_DATABASE_URL the owner of its database and of any tables in it."


class StoreError(Exception):
    """The store cannot be used just now. Nothing of the failed transaction was kept."""


class Taken(StoreError):
    """Another bot has the store, which waiting will not mend."""

    def __init__(self) -> None:
        super().__init__("Another `rap serve` is running on this store. Stop it first.")


@contextmanager
def explained() -> Iterator[None]:
    """Turn the database's troubles, as opposed to this program's mistakes, into a plain error."""
    try:
        yield
    except DBAPIError as error:
        cause = str(error.orig).strip().partition("\n")[0].rstrip(".")
        if getattr(error.orig, "sqlstate", None) in (NO_RIGHT, NO_SCHEMA):
            raise StoreError(f"The store cannot be used: {cause}. {GRANT}") from None
        if isinstance(error, DataError | IntegrityError | ProgrammingError):
            raise
        advice = " Check the free space on its disk." if "disk" in cause or "space" in cause else ""
        raise StoreError(f"The store cannot be used: {cause}.{advice}") from None
