"""Column types for values that SQL has no exact type for."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import JSON, DateTime, Dialect, TypeDecorator

from rap_core.config import DriveConfig
from rap_core.model import Span


class Moment(TypeDecorator[datetime]):
    """Stored as UTC, because SQLite drops an offset without converting the time."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Spans(TypeDecorator[tuple[Span, ...]]):
    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: tuple[Span, ...] | None, dialect: Dialect) -> Any:
        return [[span.start.isoformat(), span.end.isoformat()] for span in value or ()]

    def process_result_value(self, value: Any, dialect: Dialect) -> tuple[Span, ...]:
        return tuple(Span(*map(datetime.fromisoformat, ends)) for ends in value or ())


class Labels(TypeDecorator[frozenset[str]]):
    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: frozenset[str] | None, dialect: Dialect) -> Any:
        return sorted(value or ())

    def process_result_value(self, value: Any, dialect: Dialect) -> frozenset[str]:
        return frozenset(value or ())


class Config(TypeDecorator[DriveConfig]):
    impl = JSON
    cache_ok = True

    def process_bind_param(self, value: DriveConfig | None, dialect: Dialect) -> Any:
        return value and value.model_dump(mode="json")

    def process_result_value(self, value: Any, dialect: Dialect) -> DriveConfig:
        return DriveConfig.model_validate(value)
