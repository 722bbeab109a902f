"""Who an upload adds and who it changes, and how it was read, in words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

from bot.chat.coordinator.setting_table import SETTINGS
from bot.chat.turn import Turn
from bot.drives.intake.comparing import Intake, Key
from bot.drives.message import File, lines, shortened
from bot.drives.queries.free_times import slots_text, touched
from rap_core.model import Span
from rap_core.phrases import listed

NEW_NAMED, CHANGES_SHOWN, LONGEST_CHANGE = 10, 6, 200
SAMPLES_SHOWN, LONGEST_SAID, LONGEST_READ = 3, 220, 260
WORDS = {
    "email": "address",
    "if_needed": "if-needed times",
    "busy": "busy times",
    "max_load": "limit",
    "max_per_day": "daily limit",
    "time_zone": "time zone",
    "also": "other topics",
    "suggested": "topics only suggested",
}


def who(turn: Turn, intake: Intake) -> Iterator[str]:
    for role, heading in (("candidate", "New candidates"), ("faculty", "New faculty")):
        if names := [values["name"] for key, values in intake.new.items() if key[0] == role]:
            yield f"{heading}: {listed(names, NEW_NAMED)}."
    # A new name or address is how a row that was matched to the wrong person shows itself.
    first = sorted(
        intake.changed, key=lambda key: not intake.changed[key].keys() & {"name", "email"}
    )
    for key in first[:CHANGES_SHOWN]:
        change = shortened("; ".join(_changes(turn, intake, key)), LONGEST_CHANGE)
        yield f"• {intake.before[key]['name']}: {change}"
    if more := [intake.before[key]["name"] for key in first[CHANGES_SHOWN:]]:
        yield f"Also changed: {listed(more, NEW_NAMED)}."
    if intake.readdressed:
        yield "A corrected address ends the link that went to the old one, and gets a new one."


def samples(intake: Intake, room: int) -> Iterator[str]:
    """One of each table before a second of any, as far as there is `room`."""
    tables = defaultdict(list)
    for sample in intake.samples:
        tables[sample.where.rpartition(", row ")[0]].append(sample)
    in_turn = filter(None, chain.from_iterable(zip_longest(*tables.values())))
    for n, sample in enumerate(islice(in_turn, max(SAMPLES_SHOWN, len(tables)))):
        place = sample.where if len(tables) > 1 else sample.where.rpartition(", ")[2]
        text = lines(
            not n and "\nHow I read it:",
            f"• {sample.name} ({place})",
            f"Says: {shortened(sample.said, LONGEST_SAID)}",
            f"Read as: {shortened(sample.read, LONGEST_READ)}",
        )
        if (room := room - len(text) - 1) >= 0:
            yield text


def settings(turn: Turn, intake: Intake) -> Iterator[str]:
    for key, setting in SETTINGS.items() if intake.config else ():
        old, new = getattr(turn.drive.config, key), getattr(intake.config, key)
        if old != new:
            yield shortened(
                f"• {setting.label}: {setting.show(old)} → {setting.show(new)}", LONGEST_CHANGE
            )


def is_cut_short(intake: Intake) -> bool:
    return len(intake.new) > NEW_NAMED or len(intake.changed) > CHANGES_SHOWN


def whole_list(turn: Turn, intake: Intake) -> File:
    from rap_core.files import csv_text

    rows = [[code, values["name"], role, "new"] for (role, code), values in intake.new.items()]
    rows += [
        [key[1], intake.before[key]["name"], key[0], "; ".join(_changes(turn, intake, key))]
        for key in intake.changed
    ]
    return File("changes.csv", csv_text(["id", "name", "role", "change"], rows).encode("utf-8-sig"))


def _changes(turn: Turn, intake: Intake, key: Key) -> Iterator[str]:
    for name, new in intake.changed[key].items():
        old, word = intake.before[key][name], WORDS.get(name, name)
        if name in ("statement", "papers"):
            yield f"new {word}"
        elif name in ("busy", "if_needed") and (in_slots := _slots_changed(turn, old, new)):
            yield f"{word} {in_slots}"
        elif isinstance(new, frozenset | tuple):
            gained = [_shown(turn, part) for part in sorted(set(new) - set(old))]
            lost = [_shown(turn, part) for part in sorted(set(old) - set(new))]
            parts = (
                f"{verb} {listed(some, 3)}"
                for verb, some in (("gain", gained), ("lose", lost))
                if some
            )
            yield f"{word} {', and '.join(parts) or 'stay'}"
        else:
            yield f"{word} {_shown(turn, old)} → {_shown(turn, new)}"


def _slots_changed(turn: Turn, old: Sequence[Span], new: Sequence[Span]) -> str:
    """A form's "morning" leaves someone busy all night too, which nobody needs to read."""
    slots = turn.drive.slots
    before, after = set(touched(slots, old)), set(touched(slots, new))
    changes = (("gain", after - before), ("lose", before - after))
    said = (f"{verb} {slots_text(turn.clock, slots, some)}" for verb, some in changes if some)
    return ", and ".join(said) or ("change only outside the interviews" if slots else "")


def _shown(turn: Turn, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Span):
        return turn.clock.span(value)
    return "none" if value in (None, "") else str(value)
