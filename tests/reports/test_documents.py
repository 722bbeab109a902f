import io
import re
from dataclasses import replace
from datetime import datetime, time
from html import unescape

import openpyxl
import pytest

from rap_core import reports
from rap_core.model import Faculty, LeftOut, Plan
from rap_core.quality import measure

WEDNESDAY = datetime.fromisoformat("2030-06-12")


def opened(problem, plan):
    return openpyxl.load_workbook(
        io.BytesIO(reports.workbook(problem, plan, measure(problem, plan)))
    )


def pages(problem, plan, title="Intake"):
    """The words on each page."""
    sections = reports.room_pages(problem, plan, title).decode().split("<section>")[1:]
    return [" ".join(unescape(re.sub("<[^>]*>", " ", page)).split()) for page in sections]


def test_the_workbook_gives_the_plan_from_every_side(planned):
    problem, plan = planned(["Zoë", "Asha", "Noor"], rooms=("204",))
    problem = replace(problem, faculty=(*problem.faculty, Faculty("f3", "Di")))
    placed = {id: plan.interviews[id] for id in ("c0", "c1")}
    book = opened(problem, Plan(placed, {"c2": LeftOut("Always busy.", "Add a day.")}))
    nine = (WEDNESDAY, time(9), time(11), "UTC+05:30", "204")
    eleven = (WEDNESDAY, time(11), time(13), "UTC+05:30", "204")
    rows = {sheet.title: list(sheet.values)[1:] for sheet in book}
    assert rows["By day"] == [
        (*nine, "Zoë", "c0", "Ada", "Bo", "Cy"),
        (*eleven, "Asha", "c1", "Ada", "Bo", "Cy"),
    ]
    assert rows["By candidate"][0] == ("Asha", "c1", *eleven, "Ada", "Bo", "Cy", "x", "y")
    assert rows["By faculty"][0] == ("Ada", "f0", 2, *nine, "Zoë", "c0", "Bo", "Cy", "x")
    assert [row[0] for row in rows["By faculty"]] == ["Ada", "Ada", "Bo", "Bo", "Cy", "Cy", "Di"]
    assert rows["Left out"] == [("Noor", "c2", "Always busy.", "Add a day.")]
    assert rows["Quality"][0][:3] == ("Candidates placed", 2, 3)


@pytest.mark.parametrize(
    "name", ["=1+1", "{=1+1}", "+91 5", "007", "<r>&</r>", "http://example.org", "محمد 王"]
)
def test_a_name_stays_text(planned, name):
    book = opened(*planned([name], [name] * 3))
    cells = [cell for sheet in book for row in sheet for cell in row]
    named = [(cell.data_type, cell.hyperlink) for cell in cells if cell.value == name]
    assert named == [("s", None)] * 20


def test_sheets_and_columns_fit_the_plan(planned):
    assert next(opened(*planned(["Asha"], days=0))["By day"].values)[:2] == ("Slot", "Candidate")
    review = opened(*planned(["Asha"], days=0, round="review"))
    assert review.sheetnames == ["By candidate", "By faculty", "Left out", "Quality"]
    assert opened(planned(["Asha"])[0], Plan())["By day"]["A1"].value == "Nobody is placed."


def test_a_page_for_each_room_in_use(planned):
    link = "https://meet.example.org/a?b=1&c=2"
    rooms = ("Hall", link, f"Zoom: {link}", "Spare")
    hall, bare, named = pages(*planned(["Asha", "Noor", "Zoë", "Li"], at_once=3, rooms=rooms))
    assert hall.startswith("Hall Intake · 2 interviews Wed 12 Jun (UTC+05:30)")
    assert hall.endswith("09:00-11:00 Asha Ada , Bo , Cy 11:00-13:00 Li Ada , Bo , Cy")
    assert bare.startswith(f"Link 2 Intake · 1 interview {link}")
    assert named.startswith(f"Zoom Intake · 1 interview {link}")


def test_with_no_rooms_a_page_for_each_day(planned):
    wednesday, thursday = pages(*planned("ABCDE", days=2))
    assert wednesday.startswith("Intake 4 interviews Wed 12 Jun")
    assert thursday.startswith("Intake 1 interview Thu 13 Jun")
    assert pages(*planned("A", days=0)) == [
        "Intake 1 interview Time Candidate Panel Slot 1 A Ada , Bo , Cy"
    ]
    assert pages(*planned([])) == ["Intake Nobody is placed."]


def test_printed_text_is_never_markup(planned):
    text = '"><img src=x>'
    rooms = (text, f"https://example.org/{text}", "javascript:x()")
    html = reports.room_pages(*planned([text] * 3, [text] * 3, at_once=3, rooms=rooms), text)
    assert b"<img" not in html
    assert re.findall(b'href="(.*?)"', html) == [b"https://example.org/&quot;&gt;&lt;img"]


@pytest.fixture
def standing(planned):
    """Two sittings in one room. Di is a guest in the first, and on the panel of the second."""
    names = ["Asha", "Noor", "Zoë", "Li", "<b>"]
    problem, plan = planned(names, ("Ada", "Bo", "Cy", "Di"), days=2, rooms=("Hall",))
    panels = zip(plan.interviews.items(), ("012", "013", "012", "012", "123"), strict=True)
    found = {id: replace(one, panel=tuple(f"f{n}" for n in panel)) for (id, one), panel in panels}
    return replace(problem, rules=replace(problem.rules, standing=True)), Plan(found)


def test_a_door_sheet_names_a_standing_panel_once_and_its_guests(standing):
    assert pages(*standing) == [
        "Hall Intake · 5 interviews "
        "Wed 12 Jun (UTC+05:30), 09:00-17:00 Hall Panel: Ada , Bo , Cy Time Candidate Guest "
        "09:00-11:00 Asha 11:00-13:00 Noor Di in place of Cy 13:00-15:00 Zoë 15:00-17:00 Li "
        "Thu 13 Jun (UTC+05:30), 09:00-11:00 Hall Panel: Bo , Cy , Di Time Candidate "
        "09:00-11:00 <b>"
    ]


def test_the_workbook_reads_by_sitting_where_panels_stand(standing):
    book = opened(*standing)
    assert list(book["By sitting"].values)[1] == (
        *(WEDNESDAY, "09:00-17:00", "UTC+05:30", "Hall", "Ada", "Bo", "Cy", 4),
        *("Asha; Noor; Zoë; Li", "11:00-13:00: Di in place of Cy"),
    )
    agenda = [row[3] for row in book["By faculty"].values if row[0] == "Di"]
    assert agenda == ["09:00-17:00, as a guest", "09:00-11:00"]
