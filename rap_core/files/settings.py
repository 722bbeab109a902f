"""drive.toml, or a sheet of settings, with values as people type them."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import UTC, date, datetime, time
from difflib import get_close_matches
from functools import partial
from typing import Any

from pydantic import ValidationError

from rap_core.config import DriveConfig, Hours, zone_named
from rap_core.files.sheets.cells import is_nothing, labels, split_list, tick, tidy, whole_number
from rap_core.files.sheets.issues import Findings, quoted, unreadable
from rap_core.files.sheets.sheet import Sheet
from rap_core.folding import fold
from rap_core.times.dates import clock
from rap_core.times.typed import parse_days, parse_hours, parse_zone

MOST_ROOMS = 1_000
Setting = tuple[str, str, Any]
"""Where it stands, its key and its value."""

_ALSO_CALLED = {
    **dict.fromkeys(("timezone", "zone", "tz"), "time_zone"),
    **dict.fromkeys(("slot_length", "slot", "slot_length_minutes"), "slot_minutes"),
    **dict.fromkeys(("links", "meeting_links"), "rooms"),
    **{"standing_panels": "standing", "room_change": "room_change_minutes"},
    **{"dates": "days", "gap": "gap_minutes", "break": "breaks", "coloring": "colouring"},
}
_UNITS = {"minutes": "min|mins|minutes", "hours": "h|hours"}
_TYPOGRAPHY = str.maketrans("‘’\xa0\u3000", "''  ", "\ufeff\u200b")
_TOKEN = re.compile(r'"(?:[^"\\\n]|\\.)*"|["“”„](?P<curly>[^"“”\n]*)["“”]|\w+|.')


def toml_settings(name: str, text: str) -> list[Setting]:
    try:
        try:
            values = tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            values = tomllib.loads(_TOKEN.sub(_mended, text))
    except tomllib.TOMLDecodeError as error:
        advice = 'Write each setting as key = value, with text and times in "quotation marks".'
        raise unreadable(name, f"{error}. {advice}") from None
    except RecursionError:
        raise unreadable(name, "The brackets are nested too deeply.") from None
    lines = {fold(line.partition("=")[0]): n for n, line in enumerate(text.split("\n"), 1)}
    return [
        (f"{name}, line {lines[fold(key)]}" if fold(key) in lines else name, key, value)
        for key, value in _flattened(values)
    ]


def _mended(token: re.Match[str]) -> str:
    """As it was before a word processor or a web page had it. Text in quotes stays as it is."""
    if token["curly"] is not None:
        return f'"{token["curly"]}"'
    if token[0].lower() in ("true", "false"):
        return token[0].lower()
    return token[0].translate(_TYPOGRAPHY) if len(token[0]) == 1 else token[0]


def _flattened(values: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Sections such as [calendar] only group keys."""
    for key, value in values.items():
        if isinstance(value, dict) and _field(key) not in ("hours", "breaks"):
            yield from _flattened(value)
        else:
            yield key, value


def sheet_settings(sheet: Sheet) -> list[Setting]:
    """A row for each: the key, then its value or values."""
    rows = [(row.number, list(filter(None, row.cells))) for row in sheet.rows]
    return [
        (f"{sheet.where}, row {number}", key, values if len(values) > 1 else values[0])
        for number, (key, *values) in rows
        if values
        and fold(key) not in ("key", "setting", "settings", "option", "parameter")
        and fold(values[0]) != "value"
    ]


def configured(
    config: DriveConfig, settings: list[Setting], findings: Findings
) -> tuple[DriveConfig, set[str]]:
    """The config with these settings, and the fields that they set."""
    values, given = config.model_dump(), dict[str, str]()
    for where, key, value in settings:
        field = _field(key)
        if field not in DriveConfig.model_fields:
            findings.fail(where, f"There is no setting {quoted(key)}. {_hint(field)}")
        elif field in given:
            findings.fail(where, f"{field} is set twice.")
        elif value != "":
            try:
                read = _READERS.get(field) or partial(_plain, field)
                values[field] = getattr(DriveConfig.model_validate({field: read(value)}), field)
                given[field] = where
            except ValidationError as error:
                reason = error.errors()[0]["msg"]
                findings.fail(where, f"{key} cannot be {quoted(str(value))}: {reason}.")
            except ValueError as error:
                findings.fail(where, f"{key}: {error}")
    config = DriveConfig.model_validate(values)
    if "days" in given and config.days and not config.slots():
        findings.fail(given["days"], "No slot fits within these hours and breaks.")
    for field, stretches in (("hours", [config.hours]), ("breaks", config.breaks)):
        if field in given and any(time() < end <= start for start, end in stretches):
            findings.note(given[field], "An end before its start is read as on the next day.")
    return config, set(given)


def _hint(field: str) -> str:
    near = get_close_matches(field, DriveConfig.model_fields, 1)
    return f"Did you mean {near[0]}?" if near else f"Use: {', '.join(DriveConfig.model_fields)}."


def _field(key: str) -> str:
    words = fold(key).replace(" ", "_")
    return _ALSO_CALLED.get(words, words)


def _plain(field: str, value: Any) -> Any:
    default = DriveConfig.model_fields[field].default
    if isinstance(value, bool) and not isinstance(default, bool):
        raise ValueError("It cannot be true or false.")
    if not isinstance(value, str):
        return value
    text = unicodedata.normalize("NFKC", tidy(value))
    if isinstance(default, bool):
        return text if (ticked := tick(text.rstrip("."))) is None else ticked
    if isinstance(default, str):
        return fold(text).replace(" ", "-")
    if default is None and is_nothing(text):
        return None
    if unit := _UNITS.get(field.rpartition("_")[2]):
        text = re.sub(f" ?({unit})$", "", text)
    return text if (number := whole_number(text)) is None else number


def _line(value: Any) -> str:
    if isinstance(value, list | dict):
        raise ValueError('Give each name as plain text in "quotation marks".')
    return " ".join(unicodedata.normalize("NFC", str(value)).split())


def _zone(value: Any) -> str:
    text = unicodedata.normalize("NFKC", tidy(str(value)))
    if "/" in text or re.fullmatch(r"UTC[+-]\d\d:\d\d", text):
        with suppress(ValueError):
            zone_named(text)
            return text
    return parse_zone(text)


def _days(value: Any) -> tuple[date, ...]:
    days: list[date] = []
    for item in value if isinstance(value, list) else [value]:
        if isinstance(item, date):
            days.append(item.date() if isinstance(item, datetime) else item)
        else:
            days += parse_days(str(item), datetime.now(UTC).date())
    if any(not 1970 <= day.year < 2200 for day in days):
        raise ValueError("That year cannot be right.")
    return tuple(days)


def _hours(value: Any) -> Hours:
    if isinstance(value, dict):
        value = [value.get("start", value.get("from")), value.get("end", value.get("to"))]
    if not isinstance(value, list):
        return parse_hours(str(value))
    if len(value) == 2 and all(
        isinstance(end, time) or re.fullmatch(r"\d\d:\d\d(:\d\d)?", str(end)) for end in value
    ):
        return clock(str(value[0])).at, clock(str(value[1])).at
    return parse_hours("-".join(map(str, value)))


def _breaks(value: Any) -> tuple[Hours, ...]:
    if isinstance(value, dict):
        value = [value]
    elif not isinstance(value, list):
        parts = re.split(r"[,;\n]|\band\b", str(value))
        value = [part for part in parts if not is_nothing(part.strip())]
    try:
        return tuple(map(_hours, value))
    except ValueError:
        return (_hours(value),)  # one break, without its outer brackets


def _rooms(value: Any) -> tuple[str, ...]:
    if isinstance(value, list):
        return tuple(dict.fromkeys(name for item in value if (name := _line(item))))
    if (count := whole_number(str(value))) is None:
        if not isinstance(value, str) or value[0] == "-":
            raise ValueError("Give the rooms' names, or how many there are.")
        return _rooms(split_list(value) if re.search("[;\n]", value) else value.split(","))
    if not 0 < count <= MOST_ROOMS:
        raise ValueError(f"There can be 1 to {MOST_ROOMS:,} rooms. Leave it out for no limit.")
    return tuple(f"Room {n}" for n in range(1, count + 1))


def _groups(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list | str):
        raise ValueError('Give the groups\' names, such as ["external"].')
    names = labels(value) if isinstance(value, str) else map(_line, value)
    return tuple(dict.fromkeys(filter(None, names)))


def _paragraphs(value: Any) -> str:
    """In a sheet, each line may have a cell of its own."""
    return "\n".join(map(_line, value)) if isinstance(value, list) else str(value).strip()


_READERS: dict[str, Callable[[Any], Any]] = {
    "name": _line,
    "time_zone": _zone,
    "days": _days,
    "hours": _hours,
    "breaks": _breaks,
    "rooms": _rooms,
    "each_panel_needs": _groups,
    "instructions": _paragraphs,
}
