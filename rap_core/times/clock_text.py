"""Times as people read them: always with the weekday, on the 24-hour clock."""

from datetime import date, datetime, tzinfo

from rap_core.model import Span


def day_text(day: date) -> str:
    """Wed 12 Jun"""
    return f"{day:%a} {day.day} {day:%b}"


def offset_text(moment: datetime, zone: tzinfo) -> str:
    """UTC+05:30"""
    offset = f"{moment.astimezone(zone):%z}"
    return f"UTC{offset[:3]}:{offset[3:5]}"


def hours_text(span: Span, zone: tzinfo) -> str:
    """14:30-15:00"""
    return f"{span.start.astimezone(zone):%H:%M}-{span.end.astimezone(zone):%H:%M}"


def moment_text(moment: datetime, zone: tzinfo) -> str:
    """Wed 12 Jun, 14:30 (UTC+05:30)"""
    local = moment.astimezone(zone)
    return f"{day_text(local)}, {local:%H:%M} ({offset_text(moment, zone)})"


def span_text(span: Span, zone: tzinfo) -> str:
    """Wed 12 Jun, 14:30-15:00 (UTC+05:30)"""
    day = day_text(span.start.astimezone(zone))
    return f"{day}, {hours_text(span, zone)} ({offset_text(span.start, zone)})"
