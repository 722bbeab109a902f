"""What a coordinator chooses for a drive: the contents of `drive.toml`."""

import re
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import BaseModel, ConfigDict, Field, field_validator

from rap_core.model import Colourer, Options, PanelMethod, Round, Rules, Score, Span

Hours = tuple[time, time]
"""An end at or before the start falls on the next day."""


def zone_named(name: str) -> tzinfo:
    """The zone for an IANA name such as Asia/Kolkata, or a fixed offset such as UTC+05:30."""
    if offset := re.fullmatch(r"UTC([+-])([01]\d):([0-5]\d)", name):
        sign, hours, minutes = offset.groups()
        return timezone(timedelta(hours=int(sign + hours), minutes=int(sign + minutes)))
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{name!r} is not a time zone such as Asia/Kolkata or UTC+05:30") from None


class DriveConfig(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str = Field("Interviews", min_length=1, max_length=100)
    time_zone: str = "UTC"

    days: tuple[date, ...] = Field((), max_length=366)
    hours: Hours = (time(9), time(17))
    breaks: tuple[Hours, ...] = ()
    slot_minutes: int = Field(30, ge=5, le=480)
    gap_minutes: int = Field(0, ge=0, le=240)
    rooms: tuple[str, ...] = ()

    panel_size: int = Field(3, ge=1, le=6)
    max_load: int | None = Field(None, ge=1)
    min_load: int = Field(0, ge=0)
    max_per_day: int | None = Field(None, ge=1)
    review_panel_size: int = Field(3, ge=1, le=6)
    review_max_load: int | None = Field(None, ge=1)

    panels: PanelMethod = "joint"
    colouring: Colourer = "tabu"
    seed: int = Field(1, ge=0, lt=2**31)
    effort: float = Field(1.0, gt=0, le=100)

    notice_hours: float = Field(12, ge=0, le=24 * 30)
    candidates_move_themselves: bool = True
    replace_panelists: bool = True

    score: Score = "fit"
    ask_for_wishes: bool = False
    standing: bool = False
    room_change_minutes: int = Field(10, ge=0, le=240)
    each_panel_needs: tuple[str, ...] = ()
    fewest_days: bool = False
    instructions: str = Field("", max_length=1000)

    @field_validator("time_zone")
    @classmethod
    def _zone_exists(cls, name: str) -> str:
        zone_named(name)
        return name

    @property
    def zone(self) -> tzinfo:
        return zone_named(self.time_zone)

    @property
    def notice(self) -> timedelta:
        return timedelta(hours=self.notice_hours)

    @property
    def options(self) -> Options:
        return Options(self.panels, self.colouring, self.seed, self.effort)

    def rules(self, round: Round = "interview") -> Rules:
        if round == "review":
            return Rules(self.review_panel_size, self.review_max_load)
        return Rules(
            self.panel_size,
            self.max_load,
            self.min_load,
            self.max_per_day,
            self.rooms,
            self.each_panel_needs,
            self.standing,
            self.room_change_minutes,
            self.fewest_days,
        )

    def slots(self) -> tuple[Span, ...]:
        """Each day's slots back to back, with the gap between, starting again after a break."""
        length, gap = timedelta(minutes=self.slot_minutes), timedelta(minutes=self.gap_minutes)
        slots = []
        for day in sorted(set(self.days)):
            working = self._on(day, self.hours)
            breaks = [self._on(day + timedelta(n), b) for b in self.breaks for n in (0, 1)]
            start = working.start
            while start + length <= working.end:
                slot = Span(start, start + length)
                if ends := [pause.end for pause in breaks if pause.overlaps(slot)]:
                    start = max(ends)
                else:
                    slots.append(slot)
                    start = slot.end + gap
        return tuple(slots)

    def _on(self, day: date, hours: Hours) -> Span:
        start, end = hours
        last_day = day + timedelta(days=end <= start)
        return Span(
            datetime.combine(day, start, self.zone), datetime.combine(last_day, end, self.zone)
        )
