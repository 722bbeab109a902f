"""What one person's answers in a grid add up to."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rap_core.model import Span
from rap_core.times.spans import joined, without


class Availability(NamedTuple):
    busy: tuple[Span, ...] = ()
    if_needed: tuple[Span, ...] = ()


class Answer(NamedTuple):
    asked: Sequence[Span] = ()
    """Whoever says when they can come is busy for the rest of this."""
    free: Sequence[Span] = ()
    busy: Sequence[Span] = ()
    if_needed: Sequence[Span] = ()
    """With nothing `asked`, it answers "Which would you rather not?", and overrules `free`."""


def added_up(questions: Iterable[Sequence[Answer]]) -> Availability:
    """Answers to one question add to each other. Each question narrows the others."""
    busy, if_needed = list[Span](), list[Span]()
    for answers in questions:
        free = [span for answer in answers for span in answer.free]
        possible = free + [span for answer in answers for span in answer.if_needed]
        busy += without((span for answer in answers for span in answer.asked), possible)
        for answer in answers:
            busy += answer.busy
            if answer.if_needed:
                if_needed += without(answer.if_needed, free if answer.asked else [])
    return Availability(joined(busy), without(if_needed, busy))
