"""How each piece of personal data is shown, merged, carried over and erased, said at its column.

Every column of `people` takes `info=field(...)`, every column of `accounts` takes
`info=account_field(...)`, and every column that refers to either takes `info=reference(...)`.
`bot.drives.intake.records` acts on them, and docs/adding-a-field.md is the guide.
"""

from dataclasses import dataclass
from typing import Any, Literal

Merged = Literal["own", "listed", "either", "both", "answered"]
"""Whose value stays when a sign-up is joined with a listed person: the sign-up's `own`, the
`listed` one, `either` (the sign-up's unless it is empty), `both` (the union of two collections),
or the sign-up's only if they `answered` it in chat."""

Erased = Literal["undone", "renewed", "with the record"]
"""What happens when an account lets go of a record that the institute listed. What an account can
give is `undone`, back to how the institute had it. What leads to the record, such as a link, is
`renewed`, also when its address is corrected. The rest goes only `with the record`."""


@dataclass(frozen=True)
class Field:
    shown: bool
    merged: Merged
    carried: bool
    erased: Erased


@dataclass(frozen=True)
class Reference:
    shown_as: str
    merged: Literal["moved", "if none", "dropped"]
    carried: bool
    erased: Erased
    only: str
    hide: tuple[str, ...]


@dataclass(frozen=True)
class AccountField:
    shown_as: str
    cleared: bool


def account_field(*, shown_as: str, cleared: bool) -> dict[str, Any]:
    """An account is never merged and outlives drives. /forget deletes it, unless it is a
    coordinator's, which loses the fields that are `cleared`."""
    return {"personal": AccountField(shown_as, cleared)}


def field(*, shown: bool, merged: Merged, carried: bool, erased: Erased) -> dict[str, Any]:
    """`shown` is for /mydata, and `carried` for faculty who stay on for the next drive."""
    return {"personal": Field(shown, merged, carried, erased)}


def reference(
    *,
    shown_as: str,
    merged: Literal["moved", "if none", "dropped"],
    erased: Erased,
    carried: bool = False,
    only: str = "",
    hide: tuple[str, ...] = (),
) -> dict[str, Any]:
    """The same for the rows that point at someone.

    /mydata lists them under `shown_as`, unless that is empty, without the columns to `hide`.
    In a merge the listed person's rows are `moved` to the sign-up, moved only `if none` are there,
    or `dropped`. `only` is SQL that picks the rows which are this person's own word: no others are
    shown or undone.
    """
    return {"personal": Reference(shown_as, merged, carried, erased, only, hide)}


LASTING_ANSWER = field(shown=True, merged="answered", carried=True, erased="undone")
LISTED = field(shown=True, merged="either", carried=False, erased="with the record")
"""Given by the institute, for this drive."""
LASTING_LISTED = field(shown=True, merged="either", carried=True, erased="with the record")
DECISION = field(shown=False, merged="either", carried=False, erased="with the record")
"""Private to the coordinators, who choose when to announce it."""
PROGRESS = field(shown=True, merged="own", carried=False, erased="undone")
"""How far an account has come."""
INTERNAL = field(shown=False, merged="own", carried=False, erased="with the record")
SECRET = field(shown=False, merged="own", carried=False, erased="renewed")
CHAT_STATE = account_field(shown_as="", cleared=False)

UNSEEN_ROWS = reference(shown_as="", merged="moved", erased="with the record")
"""What others have said or decided about them."""
PASSING_ROWS = reference(shown_as="", merged="dropped", erased="with the record")
"""The bot's own bookkeeping."""
SECRET_ROWS = reference(shown_as="", merged="dropped", erased="renewed")
