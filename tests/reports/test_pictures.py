import io
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from random import Random
from zoneinfo import ZoneInfo

import pytest
from PIL import Image, ImageChops

from rap_core import reports
from rap_core.model import Candidate, Plan, Span
from rap_core.reports import canvas, fonts, timetable
from rap_core.reports.entries import entries

pytestmark = pytest.mark.filterwarnings("error:Glyph")
DAY = "Wed 12 Jun (UTC+05:30)"


def people(count, role="Candidate"):
    return [f"{role} {number:04}" for number in range(count)]


@pytest.fixture
def written(monkeypatch):
    """Every line that is drawn, each checked to lie within the picture."""
    lines, draw = [], canvas.Canvas.text

    def text(self, x, baseline, words, style, room=canvas.RIGHT - canvas.LEFT, align="left"):
        width = draw(self, x, baseline, words, style, room, align)
        left = x - width * (align == "right")
        assert 0 <= left <= left + width <= canvas.WIDTH
        assert baseline + 24 <= canvas.TALLEST
        lines.append(words)
        return width

    monkeypatch.setattr(canvas.Canvas, "text", text)
    return lines


@pytest.fixture
def only_the_shipped_font(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", lambda: (fonts.BASE,))
    caches = (fonts.lettering, canvas.width)
    for cached in caches:
        cached.cache_clear()
    yield
    for cached in caches:
        cached.cache_clear()


@pytest.mark.parametrize(
    ("count", "options", "captions"),
    [
        (0, {}, ["Nobody is placed"]),
        (1, {}, [f"{DAY}, 1 interview"]),
        (6, {"days": 2}, ["6 interviews on 2 days"]),
        (
            26,
            {"days": 2, "at_once": 4},
            [f"{DAY}, 16 interviews", "Thu 13 Jun (UTC+05:30), 10 interviews"],
        ),
        (28, {"at_once": 7}, [f"{DAY}, 28 interviews, page {n} of 2" for n in (1, 2)]),
        (3, {"days": 0}, ["Slots 1 to 3, 3 interviews"]),
        (2, {"days": 0, "round": "review"}, ["2 applications"]),
    ],
)
def test_pages(planned, written, count, options, captions):
    pages = reports.timetable_pictures(*planned(people(count), **options), "Intake")
    assert [caption for caption, _ in pages] == captions
    assert [line for line in written if line.startswith("Candidate")] == people(count)
    for _, png in pages:
        width, height = Image.open(io.BytesIO(png)).size
        assert width + height <= 10_000
        assert width <= 20 * height


@pytest.mark.parametrize("seed", range(20))
def test_pages_hold_everyone_once_and_never_overflow(planned, seed):
    random = Random(seed)
    faculty = ["W" * random.choice([3, 12, 40]) for _ in range(9)]
    at_once, days = random.randint(1, 40), random.randint(0, 3)
    names = people(random.randint(1, at_once * 4 * (days or 3)))
    everyone = entries(*planned(names, faculty, days, at_once))
    pages = [rows for _, rows in timetable._pages(everyone, "interview")]
    assert [row.entry for rows in pages for row in rows] == everyone
    assert all(0 < sum(row.height for row in rows) <= timetable._BODY for rows in pages)


def test_a_limit_draws_only_the_first_pages(planned, written):
    pages = reports.timetable_pictures(*planned(people(2000), days=0, at_once=20), "", limit=1)
    assert [caption for caption, _ in pages] == ["Slot 1, 20 of 2,000 interviews, page 1 of 100"]
    assert sum(line.startswith("Candidate") for line in written) == 20


def test_an_hour_that_happens_twice_is_told_apart(planned):
    problem, plan = planned(people(2))
    starts = [datetime(2030, 10, 27, hour, tzinfo=UTC) for hour in (0, 1)]
    interviews = {
        id: replace(interview, span=Span(start, start + timedelta(minutes=30)))
        for (id, interview), start in zip(plan.interviews.items(), starts, strict=True)
    }
    found = entries(replace(problem, zone=ZoneInfo("Europe/Berlin")), Plan(interviews))
    assert [(entry.day, entry.time) for entry in found] == [
        ("Sun 27 Oct (UTC+02:00)", "02:00-02:30"),
        ("Sun 27 Oct (UTC+01:00)", "02:00-02:30"),
    ]


def test_any_text_stays_inside_the_picture(planned, written):
    names = ["W" * 5000, "$\\frac{$", "a\nb\x00\u202e", "", "🌸", "𝓐𝓷𝓷𝓪", "王小明", "\ud800"]
    rooms = ("Hall " * 50, "https://meet.example.org/a")
    problem, plan = planned(names, names, at_once=2, rooms=rooms)
    reports.timetable_pictures(problem, plan, "T" * 100)
    reports.load_chart(problem, plan)
    assert {"$\\frac{$", "c3", "Link 2"} <= set(written)


def test_someone_who_has_left_is_named_by_id(planned, written):
    problem, plan = planned(["Asha"])
    reports.timetable_pictures(replace(problem, faculty=problem.faculty[1:]), plan, "")
    assert "f0" in written


def test_a_name_with_no_font_comes_with_its_id_and_a_note(planned, written, only_the_shipped_font):
    assert canvas.label(Candidate("c1", "Zoë 🧬")) == "Zoë 🧬"
    reports.timetable_pictures(*planned(["王 Li"]), "")
    assert "□ Li (c0)" in written
    assert "no font" in written[-2]


def drawn(text):
    picture = canvas.Canvas("", "")
    picture.text(0, 200, text, canvas.Style(40))
    return Image.open(io.BytesIO(picture.png(220))).crop((0, canvas.TOP, 200, 240))


@pytest.mark.parametrize(
    ("text", "first"),
    [("שר", "ר"), ("لا", "ﻻ")],
    ids=["right to left", "joined"],
)
def test_letters_are_ordered_and_joined(text, first):
    leftmost = (0, 0, int(canvas.width(first, canvas.Style(40))) - 2, 100)
    assert not ImageChops.difference(drawn(text), drawn(first)).crop(leftmost).getbbox()


def test_an_installed_font_is_found_and_forms_conjuncts():
    if fonts.MISSING in fonts.lettering("क्ष").text:
        pytest.skip("no Devanagari font is installed")
    style = canvas.Style(40)
    assert canvas.width("क्ष", style) < 0.8 * canvas.width("कष", style)


def test_a_small_faculty_gets_a_bar_each(planned, written):
    problem, plan = planned(people(2), days=0, round="review")
    reports.load_chart(replace(problem, rules=replace(problem.rules, max_load=2)), plan)
    assert written[1] == "3 faculty, 2 applications each"
    assert written[-7:] == ["At their limit", "Ada", "2", "Bo", "2", "Cy", "2"]


@pytest.mark.parametrize("faculty", [60, 61, 900])
def test_every_faculty_member_is_counted_in_a_chart_that_fits(planned, written, faculty):
    reports.load_chart(*planned(people(900), people(faculty, "Faculty"), days=0))
    if faculty == 60:
        assert set(people(60, "Faculty")) <= set(written)
    else:
        assert sum(map(int, written[4 : written.index("Busiest") : 2])) == faculty


def test_importing_loads_no_drawing_library():
    code = "import sys, rap_core.reports; print({'matplotlib', 'xlsxwriter'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
