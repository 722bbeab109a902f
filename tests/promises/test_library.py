"""A program written against release 1.0.0, which uses all that its docs or an `__all__` name."""

import io
import zipfile
from dataclasses import FrozenInstanceError, replace
from datetime import UTC, date, datetime, time, timedelta

import pytest

from rap_core import (
    Candidate,
    Faculty,
    Interview,
    LeftOut,
    Options,
    Pin,
    Plan,
    Problem,
    ProblemError,
    Quality,
    Rules,
    Span,
    measure,
    plan,
    repair,
    timetable,
    validate,
)
from rap_core.colouring import colour, colour_panels, interference_graph
from rap_core.compare import Trial, as_chart, as_csv, as_tables, compare
from rap_core.explain import why
from rap_core.files import (
    InputError,
    Issue,
    Upload,
    csv_text,
    read_drive,
    read_import,
    read_names,
    read_panels,
    read_plan,
    read_statements,
    read_topics,
    read_upload,
    write_drive,
    write_plan,
)
from rap_core.files.typed import parse_day, parse_days, parse_hours, parse_zone
from rap_core.openings import other_times, place_at, substitutes
from rap_core.planner import warm_up
from rap_core.ranking import rank
from rap_core.reports import load_chart, room_pages, timetable_pictures, workbook
from rap_core.sample import sample_drive
from rap_core.suggest import Suggester

PNG = b"\x89PNG"
DAY = date(2040, 6, 11)
NINE, HOUR = datetime(2040, 6, 11, 9, tzinfo=UTC), timedelta(hours=1)
SLOTS = tuple(Span(NINE + n * HOUR, NINE + (n + 1) * HOUR) for n in range(3))
TOPICS = {"vision": "AI", "robots": "AI", "graphs": "Theory", "logic": "Theory"}
WANTS = {"Asha": {"vision", "robots"}, "Bo": {"graphs", "logic"}}
KNOWS = {"Elm": {"vision"}, "Fir": {"robots"}, "Oak": {"graphs"}, "Yew": {"logic", "vision"}}
PANELS = {"Asha": ("Elm", "Fir"), "Bo": ("Oak", "Yew")}
PROBLEM = Problem(
    tuple(Candidate(name, name, frozenset(topics)) for name, topics in WANTS.items()),
    tuple(Faculty(name, name, frozenset(topics)) for name, topics in KNOWS.items()),
    Rules(2, 2, rooms=("Hall",)),
    SLOTS,
)
PLAN = Plan(
    {id: Interview(id, PANELS[id], n, SLOTS[n], "Hall") for n, id in enumerate(("Asha", "Bo"))}
)
QUICK = Options(effort=0.01)
FIGURES = (
    *("candidates", "placed", "slots_used", "last_slot", "slots_bound", "wasted_seats"),
    *("wasted_bound", "no_expert", "match_share", "coverage", "idle_slots", "duty_days", "loads"),
    *("candidate_quality", "panelist_quality", "estimated"),
)


def each_way(function, /, **arguments):
    return function(*arguments.values()), function(**arguments)


def both_ways(function, /, **arguments):
    """The one result of calling it by position and by keyword."""
    by_position, by_keyword = each_way(function, **arguments)
    assert by_position == by_keyword
    return by_keyword


def built(kind, /, **fields):
    """A frozen dataclass, whose fields give back what was put in."""
    value = both_ways(kind, **fields)
    assert {name: getattr(value, name) for name in fields} == fields
    assert replace(value, **fields) == value
    with pytest.raises(FrozenInstanceError):
        setattr(value, next(iter(fields)), None)
    return value


def panels_of(result):
    return {id: interview.panel for id, interview in result.interviews.items()}


def test_every_field_of_the_values():
    span = built(Span, start=NINE, end=NINE + HOUR)
    shared = {"topics": frozenset({"vision"}), "busy": SLOTS[2:], "email": "a@example.org"}
    asha = built(Candidate, id="c", name="Asha", **shared, suggested=True, dossier="cv.pdf")
    limits = {"max_load": 3, "max_per_day": 2, "lead": True}
    elm = built(Faculty, id="f", name="Elm", **shared, suggested=False, **limits)
    interview = built(Interview, candidate="c", panel=("f",), slot=0, span=span, room="Hall")
    problem = built(
        Problem,
        candidates=(asha, Candidate("d", "Bo")),
        faculty=(elm,),
        rules=built(Rules, panel_size=1, max_load=4, min_load=0, max_per_day=3, rooms=("Hall",)),
        slots=SLOTS,
        conflicts=frozenset({("d", "f")}),
        pins=(built(Pin, candidate="c", faculty="f", start=NINE),),
        domains=TOPICS,
        zone=UTC,
        round="interview",
        held=(interview,),
        earliest=NINE + HOUR,
    )
    left_out = {"d": built(LeftOut, reason="A conflict.", remedy="Add faculty.")}
    by_hand = built(Plan, interviews={"c": interview}, left_out=left_out, notes=("A note.",))
    assert validate(problem, by_hand) == []
    options = built(Options, panels="flow", colouring="chaitin", seed=3, effort=0.01)
    result = plan(problem, options)
    assert (result.interviews, list(result.left_out)) == ({"c": interview}, ["d"])
    assert result.left_out["d"].reason


def test_planning():
    warm_up()
    shares = []
    how = {"options": QUICK, "progress": lambda stage, share: shares.append(share)}
    assert panels_of(both_ways(plan, problem=PROBLEM, **how)) == PANELS
    assert shares
    assert panels_of(both_ways(timetable, problem=PROBLEM, panels=PANELS, **how)) == PANELS
    begun = both_ways(PROBLEM.as_of, now=NINE, published=PLAN, notice=HOUR)
    assert (begun.held, begun.earliest) == ((PLAN.interviews["Asha"],), NINE + HOUR)
    assert both_ways(repair, problem=begun, previous=PLAN, **how).interviews == PLAN.interviews
    with pytest.raises(ProblemError):
        plan(replace(PROBLEM, pins=(Pin("Bo", "Oak"),), conflicts=frozenset({("Bo", "Oak")})))
    assert issubclass(ProblemError, ValueError)


def test_progress_cancels_by_raising():
    def cancel(stage, share):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        plan(PROBLEM, QUICK, cancel)


def test_checking_and_measuring():
    assert both_ways(validate, problem=PROBLEM, plan=PLAN) == []
    of_three = replace(PROBLEM, rules=Rules(rooms=("Hall",)))
    assert {type(fault) for fault in validate(of_three, PLAN)} == {str}
    assert validate(of_three, PLAN, any_panel_size=True) == []
    quality = both_ways(measure, problem=PROBLEM, plan=PLAN)
    assert isinstance(quality, Quality)
    copy = built(Quality, **{name: getattr(quality, name) for name in FIGURES})
    assert (copy.placed, copy.slots_used, copy.wasted_seats, copy.coverage) == (2, 2, 0, 1)
    assert copy.loads == dict.fromkeys(KNOWS, 1)


def test_explaining_and_openings():
    reasons = both_ways(why, problem=PROBLEM, interview=Interview("Asha", ("Elm", "Oak")))
    assert (reasons.brings, reasons.uncovered) == ({"Elm": ("vision",), "Oak": ()}, ("robots",))
    asha = {"problem": PROBLEM, "plan": PLAN, "candidate_id": "Asha"}
    (other,) = both_ways(other_times, **asha, limit=3)
    assert other.span == SLOTS[2]
    assert both_ways(place_at, **asha, start=SLOTS[2].start) == other
    assert place_at(**asha, start=SLOTS[1].start) is None
    offers = both_ways(substitutes, **asha, leaving_faculty_id="Elm")
    assert [offer.panel for offer in offers] == [("Fir", "Yew"), ("Fir", "Oak")]


@pytest.mark.parametrize("method", ["tabu", "chaitin", "genetic", "ants"])
def test_colouring(method):
    panels = {"a": ["f1", "f2"], "b": ["f2", "f3"], "c": ["f3", "f4"]}
    how = {"method": method, "seed": 2, "effort": 0.01}
    for graph in each_way(interference_graph, panels=panels):
        assert sorted(graph.edges(data="weight")) == [("a", "b", 1), ("b", "c", 1)]
    for colours in (
        both_ways(colour, graph=graph, **how),
        both_ways(colour_panels, panels=panels, **how),
    ):
        assert colours["a"] == colours["c"] == 1 - colours["b"]


def test_ranking_and_suggesting():
    ranked = both_ways(rank, scores=[("c1", "f1", 4), ("c1", "f2", 2), ("c2", "f2", 5)])
    records = [(row.candidate, row.mean, row.reviews, row.spread) for row in ranked]
    assert records == [("c2", 5, 1, 0), ("c1", 3, 2, 2)]
    assert ranked[0].corrected > ranked[1].corrected
    for suggester in each_way(Suggester, topics=TOPICS, semantic=False):
        assert both_ways(suggester.suggest, text="I build robots.", top=1) == ["robots"]
        assert not suggester.uses_model


def test_comparing():
    for trials in each_way(compare, problem=PROBLEM, options=QUICK, manual=PLAN, progress=None):
        assert {trial.method for trial in trials} >= {"manual", "edge-sorting", "flow", "joint"}
    names = ("round", "method", "panels", "whole", "seconds", "colourings", "slots_bound")
    manual = next(trial for trial in trials if trial.method == "manual")
    copy = built(Trial, **{name: getattr(manual, name) for name in (*names, "own_slots", "faults")})
    assert (copy.whole.placed, copy.own_slots, copy.faults) == (2, 2, ())
    assert len(both_ways(as_csv, trials=trials).splitlines()) == 1 + len(trials)
    for _title, header, rows, _note in both_ways(as_tables, trials=trials):
        assert {len(row) for row in rows} == {len(header)}
    assert both_ways(as_chart, trials=trials).startswith(PNG)


def test_reports():
    planned = {"problem": PROBLEM, "plan": PLAN}
    ((caption, picture),) = both_ways(timetable_pictures, **planned, title="June")
    assert (type(caption), picture[:4]) == (str, PNG)
    assert timetable_pictures(PROBLEM, PLAN, "June", limit=0) == []
    assert both_ways(load_chart, **planned).startswith(PNG)
    assert b"Asha" in both_ways(room_pages, **planned, title="June")
    for data in each_way(workbook, **planned, quality=measure(PROBLEM, PLAN)):
        assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


@pytest.fixture
def drive():
    return both_ways(sample_drive, candidates=3, faculty=4, topics=TOPICS, seed=2, days=[DAY])


def test_a_drive_and_its_plan_as_files(drive, tmp_path):
    problem, file = drive.problem(), tmp_path / "plan.csv"
    both_ways(write_drive, folder=tmp_path, drive=drive)
    assert both_ways(read_drive, source=tmp_path).problem() == problem
    rosters = {role: tmp_path / f"{role}.csv" for role in ("candidates", "faculty")}
    assert read_drive(tmp_path, **rosters, answers={}).problem() == problem
    assert both_ways(read_topics, path=tmp_path / "topics.csv", answers={}) == TOPICS

    result = plan(problem, QUICK)
    assert result.interviews
    both_ways(write_plan, path=file, problem=problem, plan=result)
    assert both_ways(read_plan, path=file, drive=drive, answers={}).interviews == result.interviews
    assert panels_of(both_ways(read_panels, path=file, drive=drive, answers={})) == panels_of(
        result
    )


def test_uploads_and_lists(drive, tmp_path):
    text = both_ways(csv_text, header=("id", "name", "topics"), rows=[("c9", "Ivo Tern", "logic")])
    (file := tmp_path / "candidates.csv").write_text(text)
    upload = both_ways(read_upload, name=file.name, data=text.encode(), known=drive, answers={})
    assert both_ways(read_import, source=file, known=drive, answers={}).drive == upload.drive
    names = ("drive", "tables", "candidates", "faculty", "refused", "notes")
    copy = built(Upload, **{name: getattr(upload, name) for name in names})
    assert (copy.tables, copy.candidates, copy.faculty) == (("candidates",), {"c9"}, set())

    people = upload.drive.problem().candidates
    listed = {"name": "mine.csv", "data": b"name\nIvo Tern\n", "people": people, "answers": {}}
    assert both_ways(read_names, **listed) == ["c9"]
    (file := tmp_path / "words.csv").write_text("id,text\nc9,I like logic.\n")
    assert both_ways(read_statements, path=file, answers={}) == {"c9": "I like logic."}


def test_a_question_about_a_file_is_settled_by_its_key(tmp_path):
    (tmp_path / "candidates.csv").write_text("id,name,topics\nc1,Bo Heron,logic\n")
    (tmp_path / "faculty.csv").write_text("id,name,topics\nf3,Asha Rao,logic\n")
    (tmp_path / "conflicts.csv").write_text("candidate,faculty\nc1,Asha Roa\n")
    with pytest.raises(InputError) as refused:
        read_drive(tmp_path)
    (asked,) = refused.value.issues
    assert (asked.key, asked.choices[0]) == ("conflicts.faculty.asha-roa", "f3")
    assert read_drive(tmp_path, answers={asked.key: "f3"}).problem().conflicts == {("c1", "f3")}
    issue = built(Issue, where=asked.where, message=asked.message, key="k", choices=("a",))
    assert [error.issues for error in each_way(InputError, issues=[issue])] == [(issue,)] * 2


def test_typed_times():
    days = both_ways(parse_days, text="11-12 June", today=date(2040, 1, 1))
    assert days == (DAY, date(2040, 6, 12))
    assert both_ways(parse_day, text="Monday", among=days) == DAY
    assert both_ways(parse_hours, text="9:00-17:00") == (time(9), time(17))
    assert both_ways(parse_zone, text="Bangalore") == "Asia/Kolkata"
