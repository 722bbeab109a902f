"""Depth, groups, papers, wishes, reviews and times that someone would rather not come."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from rap_core.drive import Review
from rap_core.files import read_drive, read_upload, write_drive
from rap_core.model import Span, Wish
from tests.shared_data import SHARED, needs_shared

NINE = Span(*(datetime(2030, 6, 10, 3, 30, tzinfo=UTC) + timedelta(hours=n) for n in (0, 1)))


@pytest.fixture
def full(clean):
    zoe, *faculty = clean.faculty
    ana, *candidates = clean.candidates
    more = {"groups": frozenset({"external", "Physics, applied"}), "papers": ("=A title", "A, b")}
    settings = {"each_panel_needs": ("external",), "standing": True, "score": "paper"}
    return replace(
        clean,
        config=clean.config.model_copy(update=settings | {"instructions": "Gate 2.\n\nBring ID."}),
        faculty=(replace(zoe, also=frozenset({"Logic"}), if_needed=(NINE,), **more), *faculty),
        candidates=(replace(ana, statement='I build "robots".\nThey walk.'), *candidates),
        wishes=frozenset({Wish("0071", "f1", "candidate"), Wish("0071", "f1", "faculty", False)}),
        reviews=(
            Review("review", "0071", "f1", 4, "Good, but\n-thin"),
            Review("interview", "0071", "f1", None, "No score yet"),
            *[Review("review", "0072", "", 2)] * 2,
        ),
    )


def test_everything_comes_back(full, tmp_path):
    write_drive(tmp_path, full)
    assert read_drive(tmp_path) == full


@pytest.mark.parametrize("table", ["papers", "wishes", "reviews", "if_needed"])
def test_each_table_is_known_alone_and_adds_nothing_twice(full, table, tmp_path):
    write_drive(tmp_path, full)
    data = (tmp_path / f"{table}.csv").read_bytes()
    for name in [table] if table == "if_needed" else [table, "download"]:
        upload = read_upload(f"{name}.csv", data, full)
        assert (upload.tables, upload.drive) == ((table,), full)


def test_a_grid_of_ratings_gives_depth(read, issues):
    text = "id,name,Topics [Logic],Topics [Security]\nf1,Zoe,{},{}\n"
    (zoe,) = read(faculty=text.format("Expert", "Competent")).faculty
    assert (zoe.topics, zoe.also) == ({"Logic"}, {"Security"})
    low, high = issues(faculty=text.format(-2, 2))
    (zoe,) = read(faculty=text.format(-2, 2), answers={low.key: "no", high.key: "also"}).faculty
    assert (zoe.topics, zoe.also) == (set(), {"Security"})


@pytest.mark.parametrize(("heading", "cell"), [("Groups", "EXTERNAL"), ("External?", "yes")])
def test_groups_are_spelled_as_the_rule_spells_them(read, heading, cell):
    files = {"drive.toml": 'each_panel_needs = "external"'}
    drive = read(files, faculty=f"id,name,topics,{heading}\nf1,Zoe,Logic,{cell}\nf2,Jo,Logic,\n")
    assert [person.groups for person in drive.faculty] == [{"external"}, set()]


@pytest.mark.parametrize("mark", ["If need be", "if needed", "(OK)", "Yes, if necessary"])
def test_if_need_be_in_a_poll(read, mark):
    zoe = read(poll=f'Name,Mon 9:00-10:00,Mon 10:00-11:00\nf1,"{mark}",OK\n').faculty[0]
    assert (zoe.busy, zoe.if_needed) == ((), (NINE,))


def test_wishes_with_no_side_are_a_question(read, issues):
    text = "candidate,faculty,said\n0071,f2,no\n"
    (issue,) = issues(wishes=text)
    wishes = read(wishes=text, answers={issue.key: "faculty"}).wishes
    assert wishes == {Wish("0071", "f2", "faculty", wanted=False)}


@pytest.mark.parametrize(
    ("table", "rows", "cause"),
    [
        ("wishes", "candidate,faculty,from,wish\n71,f1,faculty,yes\n71,f1,faculty,no", "opposite"),
        ("wishes", "candidate,faculty,from,wish\n71,f1,me,yes", "neither"),
        ("reviews", "round,candidate,faculty,score\nreview,71,f1,7", "1 to 5"),
        ("reviews", "round,candidate,faculty,score\nfinal,71,f1,3", "The round"),
        ("reviews", "round,candidate,faculty,score\nreview,71,f1,3\nreview,71,f1,4", "same review"),
        ("papers", "faculty,text\nNobody,A title", "no faculty member"),
    ],
)
def test_bad_rows_name_their_cause(issues, table, rows, cause):
    (issue,) = issues({table: rows})
    assert cause in issue.message


@needs_shared
def test_real_depth_and_papers_are_read_without_a_note(caplog):
    assert sum(bool(f.also) for f in read_drive(SHARED / "data/bids/2023").faculty) > 150
    caplog.clear()
    drive = read_drive(SHARED / "data/expertise/half")
    assert all(f.papers for f in drive.faculty)
    assert all(c.statement for c in drive.candidates)
    assert not caplog.text
