"""Availability as form tools export it, and as people lay it out by hand."""

import pytest

DRIVE = {
    "faculty": "id,name,topics,email\nf1,Ada Elm,Logic,ada@example.org\nf2,Bo Fir,Logic,\n",
    "candidates": "id,name,topics\nc1,Ana Lima,Logic\nc2,Ben Okri,Logic\n",
    "drive.toml": 'time_zone = "Asia/Kolkata"\ndays = [2030-06-10, 2030-06-11]\n'
    'hours = ["09:00", "12:00"]\nslot_minutes = 60\n',
}
# For Ada and for Bo, three hours of Monday and of Tuesday: . is free, # busy and ? if needed.
LAYOUTS = {
    "a block for each day": (
        "Monday 10 June\nName,9-10,10-11,11-12\nAda Elm,yes,yes,no\nBo Fir,yes,yes,yes\n"
        "Tuesday 11 June\nName,9-10,10-11,11-12\nAda Elm,no,yes,yes\nBo Fir,yes,no,yes\n",
        "..##.. ....#.",
    ),
    "one person's week": (
        "Availability of Ada Elm\n,Mon 10 June,Tue 11 June\n9-10,yes,no\n10-11,yes,yes\n"
        "11-12,no,yes\n",
        "..##.. ......",
    ),
    "lists of people": (
        "Time,Available,Not available\nMon 9-10,Ada Elm,Bo Fir\nMon 11-12,Bo Fir,Ada Elm\n",
        ".##### ##.###",
    ),
    "days and hours asked apart": (
        'Name,Which days can you come?,Which hours suit you?\nAda Elm,Monday,"9-10, 10-11"\n'
        'Bo Fir,"Monday, Tuesday",11-12\n',
        "..#### ##.##.",
    ),
    "a zone in the title": (
        "Times are in UTC\nName,Mon 03:30-04:30,Mon 04:30-05:30\nAda Elm,yes,no\nBo Fir,no,yes\n",
        ".#.... #.....",
    ),
    "first and second choices": (
        "Name,First choice,Second choice\nAda Elm,Mon 9-10,Tue 10-11\nBo Fir,Mon 10-11,Tue 9-10\n",
        ".###.# #.#.##",
    ),
    "hours within a part of the day": (
        'Name,When are you free?\nAda Elm,"Monday morning, 9-10"\nBo Fir,flexible\n',
        ".##### ......",
    ),
    "three rows of headings": (
        ",June 2030,,,\n,Mon 10,,Tue 11,\n,9-10,10-11,9-10,10-11\nAda Elm,OK,,(OK),OK\n"
        "Bo Fir,,OK,OK,\nCount,1,1,2,1\n",
        ".#.?.. #...#.",
    ),
    "a date in the title of a list": (
        "Exported: 2030-05-12\nName,Busy\nAda Elm,Mon 9-10\nBo Fir,Tue 10-12\n",
        "#..... ....##",
    ),
    "a date in the title of a grid": (
        "# Exported: 2030-05-12,,\nName,Mon 9-10,Mon 10-11\nAda Elm,yes,no\nBo Fir,no,yes\n",
        ".#.... #.....",
    ),
    "days under hours": (
        'Name,When can you NOT come? [9-10],When can you NOT come? [10-11]\nAda Elm,"Mon, Tue",\n'
        "Bo Fir,,Tue\n",
        "#..#.. ....#.",
    ),
}
DOUBTS = {
    "zones of their own": "Name,Time zone,Mon 9-10\nAda Elm,Europe/Berlin,yes\n",
    "whether they can come": "Name,Date,Start,End,Vote\nAda Elm,2030-06-10,09:00,10:00,no\n",
    'answered "X"': "Name,Mon 9-10,Mon 10-11\nAda Elm,Y,X\nBo Fir,X,Y\n",
}


def picture(drive):
    def mark(person, slot):
        is_reluctant = any(slot.overlaps(span) for span in person.if_needed)
        return "?" if is_reluctant else "." if person.is_free(slot) else "#"

    return " ".join("".join(mark(one, slot) for slot in drive.slots) for one in drive.faculty)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_its_times(read, layout):
    text, expected = LAYOUTS[layout]
    assert picture(read(DRIVE, availability=text)) == expected


@pytest.mark.parametrize("cause", DOUBTS)
def test_a_doubt_is_a_question(issues, cause):
    issue, *_ = issues(DRIVE, availability=DOUBTS[cause])
    assert cause in str(issue)
    assert issue.choices


def test_any_question_that_is_answered_with_times_is_read(read):
    text = (
        "ID,Start time,Completion time,Name,Which slots?\n"
        "1,5/20/30 10:00,5/20/30 10:02,Ada Elm,Mon 10 June 9:00;Tue 11 June 11:00;\n"
        "2,5/20/30 10:00,5/20/30 10:02,Bo Fir,Mon 10 June 10:00;\n"
    )
    assert picture(read(DRIVE, availability=text)) == ".####. #.####"


@pytest.mark.parametrize("hours", ["9 10", "9_10"])
def test_a_heading_that_has_lost_its_dash_is_not_guessed(issues, hours):
    [issue] = issues(DRIVE, availability=f"Name,Mon 10 June {hours}\nAda Elm,no\nBo Fir,yes\n")
    assert "Two hours have nothing between them" in str(issue)


def test_numbered_columns_each_name_someone(read):
    drive = read(DRIVE, conflicts="Faculty,Student 1,Student 2\nAda Elm,Ana Lima,Ben Okri\n")
    assert drive.conflicts == {("c1", "f1"), ("c2", "f1")}
