"""What every table shares."""

import secrets
from datetime import UTC, datetime
from typing import Annotated, Any, ClassVar, Literal

from sqlalchemy import (
    JSON,
    BigInteger,
    ForeignKey,
    MetaData,
    String,
)
from sqlalchemy.orm import DeclarativeBase, mapped_column

from bot.store.columns import Config, Moment, Spans
from rap_core.config import DriveConfig
from rap_core.model import Span


def now() -> datetime:
    return datetime.now(UTC)


def new_secret() -> str:
    """128 random bits, in the alphabet that a start link allows."""
    return secrets.token_urlsafe(16)


Key = Annotated[int, mapped_column(primary_key=True)]
Created = Annotated[datetime, mapped_column(default=now)]
AccountId = Annotated[int, mapped_column(BigInteger)]
DriveId = Annotated[int, mapped_column(ForeignKey("drives.id", ondelete="CASCADE"))]
PersonId = Annotated[int, mapped_column(ForeignKey("people.id", ondelete="CASCADE"))]
FRESH_IDS = {"sqlite_autoincrement": True}


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: Moment,
        DriveConfig: Config,
        tuple[Span, ...]: Spans,
        Literal: String,
        dict[str, Any]: JSON(none_as_null=True),
        list[Any]: JSON,
    }
