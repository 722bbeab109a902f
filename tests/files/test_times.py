from datetime import UTC, datetime, timedelta

import pytest

from rap_core.config import zone_named
from rap_core.model import Pin, Span

INDIA = zone_named("Asia/Kolkata")


def at(day, hour, month=6):
    return datetime(2030, month, day, tzinfo=INDIA) + timedelta(hours=hour)


def free_hours(drive, person=0):
    starts = (
        slot.start.astimezone(INDIA) for slot in drive.slots if drive.faculty[person].is_free(slot)
    )
    return [(start.day, start.hour) for start in starts]


@pytest.mark.parametrize(
    "text",
    [
        "person,start,end\nf1,2030-06-10T08:30Z,2030-06-10 05:30-05:00",
        "person,start,end\nf1,2030-06-10 14:00,2030-06-10 16:00",
        "Who,From,To\nZOE@example.org,10 June 2030 2pm,4pm",
        'Name,Start,End\n"Müller, Zoe","Monday, June 10th, 2030 at 2 PM","Jun 10, 2030 4:00 p.m."',
        "person,when\nf1,2030-06-10 1400-1600",
        "person,date,from,to\nf1,20300610,1400,1600",
        "Faculty,Date,Start time,End time\nDr. Zoë Müller,10.06.2030,14.00,16.00",
        "person,date,from,until\nf1,Mon 10 June,2,4",
        "person,day,time\nf1,10-Jun-30,2-4pm",
        "person,when\nf1,Mon 14:00–16:00",
        "person,when\nf1,2030-06-10 14:00-16:00",
        "person,when\nf1,2pm to 4pm on 10 June",
        "person,Unavailable\nf1,10 June 14:00 - 10 June 16:00",
        "person,start,end\nf1,47644.583333,47644.666667",
        "person,start,end\nf1,6/10/2030 2:00 PM IST,6/10/2030 4:00 PM IST",
        "person,start,end\nf1,10/06/2030 10:30 CEST,10/06/2030 12:30 UTC+2",
        "person,Start date,Start time,End date,End time\nf1,2030-06-10,14:00,2030-06-10,16:00",
        "person,Unavailable from,Unavailable until\nf1,10 June 14h00,10 June 16h00",
        "person,start,end,time zone\nf1,2030-06-10 10:30,2030-06-10 12:30,Europe/Berlin",
        "Name;Datum;Von;Bis\nZoë Müller;10. Juni 2030;14 Uhr;16 Uhr",
        "f1,2030-06-10 14:00,2030-06-10 16:00",
    ],
)
def test_busy_times_as_people_type_them(read, text):
    assert read(busy=text).faculty[0].busy == (Span(at(10, 14), at(10, 16)),)


@pytest.mark.parametrize(
    ("cell", "start", "end"),
    [
        ("10 June", at(10, 0), at(11, 0)),
        ("10-11 June", at(10, 0), at(12, 0)),
        ("June 10 - 11", at(10, 0), at(12, 0)),
        ("Mon to Tue", at(10, 0), at(12, 0)),
        ("Tuesday morning", at(11, 0), at(11, 12)),
        ("Tue all day", at(11, 0), at(12, 0)),
        ("Tue after 3pm", at(11, 15), at(12, 0)),
        ("Tue before 11", at(11, 0), at(11, 11)),
        ("Tue until 11", at(11, 0), at(11, 11)),
        ("Tue from 3pm", at(11, 15), at(12, 0)),
        ("Tue 3 p.m. onwards", at(11, 15), at(12, 0)),
        ("Tue in the morning", at(11, 0), at(11, 12)),
        ("11 June (PM)", at(11, 12), at(11, 18)),
        ("11 June FN", at(11, 0), at(11, 12)),
        ("Mon 10 - 11 am", at(10, 10), at(10, 11)),
        ("10 June 10 - 11:30", at(10, 10), at(10, 11.5)),
        ("10 June - 10:00-11:00", at(10, 10), at(10, 11)),
        ("10:00 - 11:00 - 10 June", at(10, 10), at(10, 11)),
        ("10 June 09:00 12:00", at(10, 9), at(10, 12)),
        ("10 Jun 30", at(10, 0), at(11, 0)),
        ("2030年6月10日", at(10, 0), at(11, 0)),
        ("Mon 9:00 until Tue 11:00", at(10, 9), at(11, 11)),
        ("10 June 22:00-02:00", at(10, 22), at(11, 2)),
        ("10 June 6-10", at(10, 6), at(10, 10)),
    ],
)
def test_whole_days_and_parts_of_days(read, cell, start, end):
    assert read(busy=f"person,when\nf1,{cell}").faculty[0].busy == (Span(start, end),)


@pytest.mark.parametrize(
    "days",
    [
        "Mon-Tue",
        "June 10 - 11",
        "Mon and Tue",
        "Mon/Tue",
        "10-11 June",
        "10 & 11 June",
        "June 10, 11",
        "every day",
    ],
)
@pytest.mark.parametrize(
    "layout",
    [
        'person,when\nf1,"{} 9:00-11:00"',
        'person,date,from,to\nf1,"{}",9,11',
        'person,Busy\nf1,"{} 9:00-11:00"',
    ],
)
def test_hours_hold_on_each_of_several_days(read, days, layout):
    busy = read(busy=layout.format(days)).faculty[0].busy
    assert busy == (Span(at(10, 9), at(10, 11)), Span(at(11, 9), at(11, 11)))


@pytest.mark.parametrize(("days", "dates"), [("Mon", [10]), ("Mon-Tue", [10, 11])])
def test_further_hours_keep_the_days_before_them(read, days, dates):
    busy = read(busy=f'person,Busy\nf1,"{days} 9-11, 2-4"').faculty[0].busy
    assert busy == tuple(Span(at(d, hour), at(d, hour + 2)) for d in dates for hour in (9, 14))


def test_an_answer_about_part_of_a_day_is_not_taken_for_all_of_it(issues):
    (issue,) = issues(availability="Name,Mon,Tue\nZoë Müller,free till lunch,yes")
    assert issue.where == 'availability.csv, row 2, column "Mon"'


def test_slots_as_in_a_printed_timetable(read, caplog):
    text = "Slot,Date,Time\n1,10 June 2030,12-1\nLunch,,1-2\n2,,2-3\n"
    assert read(slots=text).slots == (Span(at(10, 12), at(10, 13)), Span(at(10, 14), at(10, 15)))
    assert "row 3: The row is left out" in caplog.text
    assert "no end" not in caplog.text


def test_a_date_that_could_be_either_way_round_is_a_question(read, issues):
    text = "person,start,end\nf1,03/04/2030 09:00,03/04/2030 10:00\n"
    (issue,) = issues(busy=text)
    assert issue.where == 'busy.csv, row 2, column "start"'
    starts = [
        read(busy=text, answers={issue.key: c}).faculty[0].busy[0].start for c in issue.choices
    ]
    assert starts == [at(3, 9, month=4), at(4, 9, month=3)]
    settled = read(busy=text + "f2,25/04/2030 09:00,25/04/2030 10:00\n")
    assert settled.faculty[0].busy[0].start == at(3, 9, month=4)


def test_every_bad_time_is_reported_with_its_place(issues):
    rows = [
        "soon,11:00",
        "10 June 14:00,10 June 09:00",
        "10 June 14:00,",
        "31 June 9:00,10:00",
        "Tue 10 June 2030 9:00,10:00",
    ]
    found = issues(busy="person,start,end\n" + "".join(f"f1,{row}\n" for row in rows))
    assert [issue.where.split(", ", 1)[1] for issue in found] == [
        'row 2, column "start"',
        'row 3, column "end"',
        'row 4, column "end"',
        'row 5, column "start"',
        'row 6, column "start"',
    ]


def test_an_hour_that_the_clocks_repeat_needs_an_offset(issues):
    files = {
        "drive.toml": 'time_zone = "Berlin"',
        "busy": "person,start,end\nf1,2030-10-27 02:30,2030-10-27 05:00",
    }
    assert "clocks change" in issues(files)[0].message


POLL = "Name,Mon 10 June 9:00-13:00,Mon 10 June 13:00-17:00,Tue 11 June 9:00-17:00\n"
MONDAY_MORNING = {
    "grid of hours": "Name,Availability [Mon 10 June],Availability [Tue 11 June]\n"
    'Zoë Müller,"09:00-11:00, 11:00-13:00",\n',
    "grid of starts": "Email,Availability [Mon 10 June],Availability [Tue 11 June]\n"
    "zoe@example.org,9:00;10:00;11:00;12:00,Not available\n",
    "grid of days": "Name,When can you come? [9:00-13:00],When can you come? [13:00-17:00]\n"
    'Zoë Müller,"Mon, 10 June",\n',
    "grid of busy times": "Name,Not available [Mon 10 June],Not available [Tue 11 June]\n"
    "f1,1pm-5pm,All day\n",
    "one question": 'Name,Which times suit you?\nf1,"Mon 10 June 9-11, 11-13"\n',
    "ticks": POLL + "Zoë Müller,✓,x,\n",
    "words": POLL + "Zoë Müller,Available,Busy,Unavailable\n",
    "only busy is marked": POLL + "Zoë Müller,,busy,busy\n",
    "Doodle": 'Poll "Interviews"\n\n,June 2030,,\n,Mon 10,,Tue 11\n'
    ",9:00 AM – 1:00 PM,1:00 PM – 5:00 PM,9:00 AM – 5:00 PM\nZoë Müller,(OK),,\n"
    "Count,0:1:0,0:0:1,0:0:1\n",
    "times down the side": "Time,Zoë Müller,Asha Rao\nMon 9:00-13:00,✓,\nMon 13:00-17:00,,✓\n"
    "Tue 9:00-17:00,,\n",
    "answered twice": f"Timestamp,{POLL}2030-05-02 10:00,f1,✓,,\n2030-05-01 10:00,f1,,✓,✓\n",
    "free times": "person,Available from,Available until\nf1,10 June 9:00,10 June 13:00\n",
}


@pytest.mark.parametrize("name", ["busy", "availability"])
@pytest.mark.parametrize("text", MONDAY_MORNING.values(), ids=MONDAY_MORNING)
def test_grids_and_polls(read, name, text):
    drive = read({name: text})
    assert free_hours(drive) == [(10, 9), (10, 10), (10, 11), (10, 12)]
    assert drive.faculty[1].busy == ()


def test_a_roster_may_hold_the_grid(read):
    text = (
        "id,name,topics,Availability [Mon 10 June],Availability [Tue 11 June]\n"
        "f1,A,Logic,Morning,16:00-17:00\n"
    )
    assert free_hours(read(faculty=text)) == [(10, 9), (10, 10), (10, 11), (11, 16)]


def test_yes_under_busy_could_mean_either(read, issues):
    text = POLL + "f1,yes,no,no\n"
    (issue,) = issues(busy=text)
    assert [len(free_hours(read(busy=text, answers={issue.key: c}))) for c in issue.choices] == [
        4,
        12,
    ]
    assert len(free_hours(read(availability=text))) == 4


def test_a_stranger_at_the_top_of_a_poll_is_not_taken_for_its_header(issues):
    (issue,) = issues(availability=POLL + "Stranger,x,,\nf1,,x,\n")
    assert "Stranger" in issue.message


def test_maybe_is_a_question(read, issues):
    text = POLL + "f1,yes,Maybe,no\n"
    (issue,) = issues(availability=text)
    assert len(free_hours(read(availability=text, answers={issue.key: "yes"}))) == 8


def test_an_id_in_both_roles_needs_its_role(read, issues):
    files = {"candidates": "id,name,topics\nf1,Eva,Logic\n", "busy": "person,when\nf1,10 June\n"}
    (issue,) = issues(files)
    drive = read(files, {issue.key: "candidate"})
    assert (len(drive.candidates[0].busy), len(drive.faculty[0].busy)) == (1, 0)


@pytest.mark.parametrize(
    "text",
    [
        "start,end\n2030-06-12T10:00+05:30,2030-06-12T11:00+05:30\n"
        "2030-06-12T03:30Z,2030-06-12T04:30Z",
        "Date,From,To\n12 June 2030,9,10\n12 June 2030,10,11",
        "Slot,Date,Time\n1,12 June,9-10\n2,12 June,10-11",
        "start\n2030-06-12 09:00\n2030-06-12 10:00",
        "Date,Time,Duration (min)\n2030-06-12,09:00,60\n2030-06-12,10:00,60",
    ],
)
def test_slots(read, text):
    assert read(slots=text).slots == (Span(at(12, 9), at(12, 10)), Span(at(12, 10), at(12, 11)))


def test_without_settings_the_zone_is_that_of_the_slots(read):
    slots = "start,end\n2030-06-12T09:00-03:30,2030-06-12T10:00-03:30\n"
    drive = read({"drive.toml": None}, slots=slots, busy="person,when\nf1,12 June 9-10")
    assert drive.config.time_zone == "UTC-03:30"
    assert drive.faculty[0].busy[0].start == datetime(2030, 6, 12, 12, 30, tzinfo=UTC)


def test_pins_hold_a_panelist_a_time_or_both(read):
    text = (
        "Applicant,Interviewer,When\n71,Asha Rao,\nBen Okri,,Tue 2pm\n"
        "chen@example.org,f1;f2,10 June 9:00\n"
    )
    assert read(pins=text).pins == (
        Pin("0071", "f3"),
        Pin("0072", None, at(11, 14)),
        Pin("0073", "f1", at(10, 9)),
        Pin("0073", "f2", at(10, 9)),
    )
