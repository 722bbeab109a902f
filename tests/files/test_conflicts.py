import pytest

from rap_core.files import InputError

SAME = {
    "ids as numbers": "candidate,faculty\n71.0,F1\n71,f2\n72,f2",
    "names and addresses": "Student,Supervisor\nana lima,Prof. Zoe Muller\n"
    "ana@example.org,José Núñez (f2)\nOkri Ben,JOSE@example.org",
    "lists": 'Applicant,Conflicts,Reason\n0071,"Zoë Müller, José Núñez",family\n0072,f2,\n'
    "0073,none,",
    "lists the other way": "Faculty,Candidates\nf1,0071\nf2,0071;0072",
    "several columns": "Name,Supervisor 1,Supervisor 2\nAna Lima,f1,f2\nBen Okri,f2,",
    "ids beside names": "Candidate ID,Candidate name,Faculty ID,Faculty name\n"
    "0071,Ana Lima,f1,Z. Müller\n0071,Ana Lima,f2,J. Núñez\n0072,Ben Okri,f2,J. Núñez",
    "a form for faculty": "Your name,Which candidates do you have a conflict with?\n"
    'Zoë Müller,Ana Lima\nJosé Núñez,"Ana Lima, Ben Okri"\nAsha Rao,No',
    "yes and no": "candidate,faculty,conflict\n71,f1,yes\n71,f2,yes\n72,f2,yes\n72,f1,no",
    "no header": "0071,f1\n0071,f2\n0072,f2",
    "unknown headings": "Reader,Author\nf1,0071\nf2,0071\nf2,0072",
    "a grid": ",Zoë Müller,José Núñez,Asha Rao\nAna Lima,x,x,\nBen Okri,,x,\nChen Wei,,,",
    "a grid the other way": "Faculty,0071,0072\nf1,1,0\nf2,1,1",
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_people_are_named_in_any_way(read, text):
    assert read(conflicts=text).conflicts == {("0071", "f1"), ("0071", "f2"), ("0072", "f2")}


def test_an_unknown_person_is_a_question_with_a_way_to_settle_it(read):
    text = "candidate,faculty\n0071,Asha Roa\n"
    with pytest.raises(InputError) as refusal:
        read(conflicts=text)
    assert str(refusal.value).startswith(
        'conflicts.csv, row 2, column "faculty": There is no faculty member "Asha Roa". '
        "Did you mean Asha Rao (faculty f3)?\n"
        "  Correct the file, or add --answer conflicts.faculty.asha-roa=f3 or "
    )
    assert read(conflicts=text, answers={"conflicts.faculty.asha-roa": "f3"}).conflicts == {
        ("0071", "f3")
    }


@pytest.mark.parametrize("cell", ["", "n/a"])
def test_half_a_conflict_is_not_dropped(issues, cell):
    (issue,) = issues(conflicts=f"candidate,faculty\n{cell},f1\n0072,f2")
    assert issue.where == 'conflicts.csv, row 2, column "candidate"'


def test_all_unknown_people_can_be_skipped_at_once(read, issues):
    text = "candidate,faculty\nNobody,f1\n0071,Stranger\n0071,f1\n"
    first, _ = issues(conflicts=text)
    assert len(issues(conflicts=text, answers={first.key: "skip"})) == 1
    assert read(conflicts=text, answers={first.key: "skip all unknown"}).conflicts == {
        ("0071", "f1")
    }


def test_a_shared_name_is_asked_about_in_each_row(read, issues):
    files = {
        "candidates": "id,name,topics\na,Wei Li,Logic\nb,Wei Li,Logic\n",
        "conflicts": "candidate,faculty\nWei Li,f1\nWei Li,f2\n",
    }
    one, other = issues(files)
    assert read(files, {one.key: "b", other.key: "a"}).conflicts == {("b", "f1"), ("a", "f2")}


def test_problems_in_every_table_come_at_once(issues):
    found = issues(
        {"drive.toml": "panel_size = 9"},
        conflicts="candidate,faculty\n9,f1",
        pins="candidate,faculty,start\n0071,,soon",
        busy="person,when\nf1,never",
    )
    assert {issue.where.split(",")[0] for issue in found} == {
        "drive.toml",
        "conflicts.csv",
        "pins.csv",
        "busy.csv",
    }
