"""What a draft supposes. It is true of the drive only once the draft is published."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, Self, TypeVar

from pydantic import TypeAdapter

from bot.store.tables import Role
from rap_core import model
from rap_core.model import Span
from rap_core.styles import Style, in_style
from rap_core.times.spans import without

Rescue = Literal["ask", "short", "move"]
Someone = TypeVar("Someone", bound=model.Person)
Codes = Mapping[int, tuple[Role, str]]


@dataclass(frozen=True)
class Premises:
    """People are given by their row's id, so that a stored draft or version names nobody."""

    away: tuple[tuple[int, Span], ...] = ()
    freed: tuple[tuple[int, Span], ...] = ()
    leaving: tuple[int, ...] = ()
    returning: tuple[int, ...] = ()
    style: Style | None = None
    """Of the days, in place of the drive's own. A version records the style that it replaced."""
    undoing: int = 0
    """The version that is taken back."""
    rescue: Rescue = "ask"
    """What to do about a seat that falls empty too late for a repair to fill it."""
    asking: tuple[int, ...] = ()
    """The candidates whose interview stays as it is while stand-ins are asked."""
    short: tuple[int, ...] = ()
    """The candidates whose interview goes ahead one short."""

    @classmethod
    def read(cls, stored: Mapping[str, Any]) -> "Premises":
        return _STORED.validate_python(stored)

    @property
    def stored(self) -> dict[str, Any]:
        return dict(_STORED.dump_python(self, mode="json", exclude_defaults=True))

    @property
    def people(self) -> set[int]:
        timed = (id for id, _ in (*self.away, *self.freed))
        return {*timed, *self.leaving, *self.returning, *self.asking, *self.short}

    def and_also(self, other: "Premises") -> Self:
        return replace(
            self,
            away=tuple(dict.fromkeys((*self.away, *other.away))),
            leaving=tuple(dict.fromkeys((*self.leaving, *other.leaving))),
            returning=tuple(id for id in self.returning if id not in other.leaving),
        )

    def inverse(self) -> "Premises":
        return Premises(self.freed, self.away, self.returning, self.leaving, self.style)

    def applied_to(self, problem: model.Problem, codes: Codes) -> model.Problem:
        """With the times and style that it supposes. Its query decides who is in the problem."""
        away, freed = (_by_person(spans, codes) for spans in (self.away, self.freed))

        def supposed(role: Role, one: Someone) -> Someone:
            who = role, one.id
            if who not in away and who not in freed:
                return one
            return replace(one, busy=(*without(one.busy, freed.get(who, ())), *away.get(who, ())))

        starts = {pin.candidate: pin.start for pin in problem.pins if pin.start}

        def is_away(role: Role, code: str | None, candidate: str) -> bool:
            start, spans = starts.get(candidate), away.get((role, code or ""), ())
            return bool(start and any(span.start <= start < span.end for span in spans))

        # The later word wins: a time that someone cannot make is no longer pinned for them.
        pins = (
            replace(pin, start=None) if is_away("candidate", pin.candidate, pin.candidate) else pin
            for pin in problem.pins
            if not is_away("faculty", pin.faculty, pin.candidate)
        )
        return replace(
            in_style(problem, self.style) if self.style else problem,
            candidates=tuple(supposed("candidate", one) for one in problem.candidates),
            faculty=tuple(supposed("faculty", one) for one in problem.faculty),
            pins=tuple(pin for pin in pins if pin.faculty or pin.start),
        )


_STORED = TypeAdapter(Premises)
NOTHING = Premises()


def _by_person(
    spans: Iterable[tuple[int, Span]], codes: Codes
) -> dict[tuple[Role, str], list[Span]]:
    theirs: dict[tuple[Role, str], list[Span]] = {}
    for id, span in spans:
        if id in codes:
            theirs.setdefault(codes[id], []).append(span)
    return theirs
