"""The released import path of what is now in `rap_core.times.typed`."""

from rap_core.times.typed import MOST_DAYS, parse_day, parse_days, parse_hours
from rap_core.times.zones import parse_zone

__all__ = ["MOST_DAYS", "parse_day", "parse_days", "parse_hours", "parse_zone"]
