"""A plan as pictures, a workbook and pages to print. The drawing libraries load on first use."""

from itertools import islice

from rap_core.model import Plan, Problem
from rap_core.quality import Quality

__all__ = ["load_chart", "room_pages", "timetable_pictures", "workbook"]


def timetable_pictures(
    problem: Problem, plan: Plan, title: str, *, limit: int | None = None
) -> list[tuple[str, bytes]]:
    """A caption and a PNG for each page. With a `limit`, only that many pages are drawn."""
    from rap_core.reports import timetable

    return list(islice(timetable.pictures(problem, plan, title), limit))


def load_chart(problem: Problem, plan: Plan) -> bytes:
    """A PNG of how many panels each faculty member sits on."""
    from rap_core.reports import loads

    return loads.chart(problem, plan)


def workbook(problem: Problem, plan: Plan, quality: Quality) -> bytes:
    """An XLSX file: by day (not for reviews), by candidate, by faculty, left out, and quality.

    Where panels stand, a sheet of the sittings comes first.
    """
    from rap_core.reports import sheets

    return sheets.workbook(problem, plan, quality)


def room_pages(problem: Problem, plan: Plan, title: str) -> bytes:
    """An HTML file that prints a page for each room or, with no rooms, for each day."""
    from rap_core.reports import doors

    return doors.room_pages(problem, plan, title)
