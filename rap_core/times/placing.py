"""Days and hours as they were said, placed among a drive's days."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from rap_core.model import Span
from rap_core.times.dates import DayWords, Point, When, paired
from rap_core.times.spans import joined, without

MOST_DAYS = 366
LONGEST_NIGHT = timedelta(hours=12)  # a longer one is a start and an end the wrong way round
YEARS = range(1970, 2200)


@dataclass(frozen=True)
class Placer:
    """Methods raise ValueError with a sentence for whoever wrote the time."""

    days: Sequence[date]
    """In order."""
    zone: tzinfo
    year: Callable[[], int]
    """Asked only for a date without one, where the drive has no days."""

    def all_spans(self, whens: Sequence[When], length: timedelta | None = None) -> list[Span]:
        """Those of a list, less its exceptions."""
        spans = [span for w in whens if not w.excepted for span in self.spans(w, length)]
        exceptions = [self.spans(when, length) for when in whens if when.excepted]
        if not exceptions:
            return spans
        spans = spans or [self.whole_day(day) for day in self.days]
        if not all(any(h.overlaps(s) for h in holes for s in spans) for holes in exceptions):
            raise ValueError("An exception is not within the times before it. List the times.")
        return list(without(spans, [hole for holes in exceptions for hole in holes]))

    def spans(self, when: When, length: timedelta | None = None) -> list[Span]:
        """One, or one a week for a bare weekday. `length` is for a start that has no end."""
        if when.first.day is None:
            if len(self.days) != 1:
                raise ValueError("The date is missing. Write one such as 10 June 2030 14:30.")
            return [self._span(self.days[0], when.first, when.last, length)]
        if when.last.day and (when.is_days or (when.daily and when.first.clock)):
            days = self._from_to(when.first.day, when.last.day)
            spans = [self._span(d, when.first, replace(when.last, day=None), length) for d in days]
            return list(joined(spans)) if when.is_days else spans
        days = self.dates(when.first.day)
        return [self._span(day, when.first, when.last, length) for day in days]

    def on_each_day(self, when: When) -> list[When]:
        """Hours with no day, as in "mornings", once for each of the days."""
        if when.first.day or not self.days:
            return [when]
        return [when.under(When(Point(DayWords.of(day)))) for day in self.days]

    def whole_day(self, day: date) -> Span:
        return Span(*(datetime.combine(day + timedelta(n), time(), self.zone) for n in (0, 1)))

    def dates(self, said: DayWords) -> list[date]:
        return [day + timedelta(said.shift) for day in self._dates(said)]

    def _dates(self, said: DayWords) -> list[date]:
        if said.year is not None:
            if said.year not in YEARS:
                raise ValueError(f"The year {said.year} cannot be right.")
            return [said.in_year(said.year)]
        if found := said.among(self.days):
            return found
        if said.month is None:
            raise ValueError("The drive has no such day. Write a date such as 10 June 2030.")
        if not self.days:
            return [said.in_year(self.year())]
        first = self.days[0]
        return [said.in_year(first.year + round((first.month - said.month) / 12))]

    def _span(self, day: date, first: Point, last: Point, length: timedelta | None) -> Span:
        zone, last_day = first.zone or last.zone or self.zone, self._last_day(day, last.day)
        if first.clock and last.clock and last_day == day:
            begins, ends = paired(first.clock, last.clock)
        else:
            begins, ends = (end.clock.working if end.clock else time() for end in (first, last))
        start = _on(day, begins, zone)
        if last.clock:
            end = _on(last_day, ends, last.zone or zone)
            if end <= start and last.day is None:
                morning = _on(day + timedelta(1), ends, last.zone or zone)
                end = morning if ends == time() or morning - start <= LONGEST_NIGHT else end
        elif first.clock and last.day is None:
            if length is None:
                raise ValueError("The end is missing.")
            end = start + length
        else:
            # A workbook cannot tell the midnight that ends a stretch from a date with no time.
            at_midnight = first.clock is not None and last_day == day + timedelta(1)
            end = datetime.combine(last_day + timedelta(not at_midnight), time(), zone)
        if end <= start:
            raise ValueError("The end is not after the start.")
        return Span(start, end)

    def _from_to(self, first: DayWords, last: DayWords) -> list[date]:
        if not (first.day or last.day) and first.weekday is not None and last.weekday is not None:
            reach = (last.weekday - first.weekday) % 7
            within = [day for day in self.days if (day.weekday() - first.weekday) % 7 <= reach]
            return within or self.dates(first)
        start = self.dates(first)[0]
        if not 0 <= (reach := (self._last_day(start, last) - start).days) < MOST_DAYS:
            raise ValueError("The end is not after the start, or not within a year of it.")
        return [start + timedelta(n) for n in range(reach + 1)]

    def _last_day(self, first: date, said: DayWords | None) -> date:
        if said is None:
            return first
        if said.day is None and said.weekday is not None:
            return first + timedelta((said.weekday - first.weekday()) % 7 + said.shift)
        return self.dates(said)[-1]


def _on(day: date, clock: time, zone: tzinfo) -> datetime:
    moment = datetime.combine(day, clock, zone)
    if clock != time() and moment.utcoffset() != moment.replace(fold=1).utcoffset():
        advice = "Add an offset such as +01:00."
        raise ValueError(f"The clocks change at {clock:%H:%M} that day. {advice}")
    return moment.astimezone(UTC)
