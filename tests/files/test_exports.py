"""What Doodle, form tools and an admissions portal really save."""

import pytest

from rap_core.files import InputError, read_upload

POLL = (
    ",Mon 10 June 9:00-13:00,Mon 10 June 13:00-17:00,Tue 11 June 9:00-17:00\n"
    "Zoë Müller,(OK),OK,\nJosé Núñez,OK,,OK\n"
)
PORTAL = (
    "Application No.,Applicant Name,Application Status,Area 1,Area 2,Supervisor,Application PDF\n"
    "A1,Dee Fox,Submitted,Logic,--Select--,Asha Rao,https://portal.example/A1\n"
    "A2,Eli Gull,Withdrawn,Logic,Security,,https://portal.example/A2\n"
)


def times(upload):
    return [(p.busy, p.if_needed) for p in upload.drive.faculty[:2]]


def scores(upload):
    assert not upload.refused
    return {(r.candidate, r.faculty): r.score for r in upload.drive.reviews}


@pytest.mark.parametrize(
    "below",
    [
        'Count,1:1:0,1:0:1,1:0:1\n\nComments\nZoë Müller,Only online,"May 14, 2030 10:02 AM"\n',
        "Asha Rao,14 May 2030 10:00-11:00,OK,OK\n",
    ],
)
def test_what_stands_below_changes_nobody_above(clean, below):
    plain = read_upload("Doodle.csv", POLL.encode(), clean)
    messy = read_upload("Doodle.csv", (POLL + below).encode(), clean)
    assert times(messy) == times(plain)
    assert not messy.refused


def test_a_first_name_offers_everyone_who_has_it(read):
    drive = read(
        faculty="name,email,topics\n"
        + "".join(
            f"Emil {name},emil.{name}@example.org,Logic\n" for name in ("Iyer", "Singh", "Novak")
        )
    )
    with pytest.raises(InputError) as asked:
        read_upload("conflicts.csv", b"candidate,faculty\n0071,Emil\n", drive)
    assert sum("emil" in choice.lower() for choice in asked.value.issues[0].choices) == 3


def test_a_portal_has_withdrawn_applications_unchosen_menus_and_links(clean):
    with pytest.raises(InputError, match='"Withdrawn" in 1 row') as asked:
        read_upload("ApplicantReport_0306.csv", PORTAL.encode(), clean)
    [question] = asked.value.issues
    for choice, new in zip(question.choices, ({"A1"}, {"A1", "A2"}), strict=True):
        upload = read_upload(
            "ApplicantReport_0306.csv", PORTAL.encode(), clean, {question.key: choice}
        )
        assert upload.candidates == new
        dee = upload.drive.candidates[3]
        assert (dee.topics, dee.dossier) == ({"Logic"}, "https://portal.example/A1")


@pytest.mark.parametrize("limit", ["6 max", "up to 6", "5-6"])
def test_the_only_question_about_topics_gives_the_topics(read, limit):
    form = "Name,Which areas can you examine?,How many interviews at most?\nIda Oak,Logic,"
    [ida] = read(faculty=form + limit).faculty
    assert (ida.topics, ida.also, ida.max_load) == ({"Logic"}, set(), 6)


def test_scores_from_a_form_have_labels_and_corrections(clean):
    form = (
        "Timestamp,Email Address,Application number,Overall rating\n"
        "5/21/2030 9:00:00,zoe@example.org,0071,2 - Weak\n"
        "5/20/2030 9:00:00,zoe@example.org,0071,5 - Outstanding\n"
        "5/20/2030 9:05:00,jose@example.org,0072,4/5\n"
    )
    name, answers = "Application review (Responses).csv", {"reviews.of": "review"}
    upload = read_upload(name, form.encode(), clean, answers)
    assert scores(upload) == {("0071", "f1"): 2, ("0072", "f2"): 4}
    backwards = read_upload(name, form.replace("2 - Weak", "1 - Best").encode(), clean, answers)
    assert "5 is the best" in backwards.refused[0].message


def test_a_mark_sheet_has_a_panel_in_each_row(clean):
    sheet = (
        "Candidate,Panelist 1,Score 1,Panelist 2,Score 2\n"
        "Ana Lima,Asha Rao,3,Zoë Müller,5\nBen Okri,Asha Rao,4,,\n"
    )
    upload = read_upload("Marks.csv", sheet.encode(), clean, {"reviews.of": "interview"})
    assert scores(upload) == {("0071", "f3"): 3, ("0071", "f1"): 5, ("0072", "f3"): 4}
