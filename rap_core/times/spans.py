"""Stretches of time as sets: their union, their difference and what they share."""

from collections.abc import Iterable

from rap_core.model import Span


def joined(spans: Iterable[Span]) -> tuple[Span, ...]:
    """In order, with those that touch made one."""
    whole: list[Span] = []
    for span in sorted(spans):
        if whole and span.start <= whole[-1].end:
            whole[-1] = Span(whole[-1].start, max(span.end, whole[-1].end))
        elif span.start < span.end:
            whole.append(span)
    return tuple(whole)


def without(spans: Iterable[Span], taken: Iterable[Span]) -> tuple[Span, ...]:
    left, gaps = [], joined(taken)
    for span in joined(spans):
        start = span.start
        for gap in filter(span.overlaps, gaps):
            left.append(Span(start, gap.start))
            start = gap.end
        left.append(Span(start, span.end))
    return joined(left)


def shared(spans: Iterable[Span], others: Iterable[Span]) -> tuple[Span, ...]:
    whole = joined(spans)
    return without(whole, without(whole, others))
