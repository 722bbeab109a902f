import pytest

from rap_core.files import InputError, read_drive, read_upload

ANA = "0071,Ana Lima,ana@example.org"
BEN = "0072,Ben Okri,ben@example.org"
CHEN = "0073,Chen Wei,chen@example.org"
SPEECH = '"Speech, Language and Text"'
ROWS = f"{ANA},Machine Learning;Logic\n{BEN},{SPEECH}\n{CHEN},Security\n"
HEAD = "id,name,email,topics\n"

SAME_CANDIDATES = {
    "other words": "Roll No.,Applicant's Name,Email ID,Areas of Interest\n" + ROWS,
    "questions": "What is your application number?,What is your name?,What is your e-mail "
    "address?,What do you want to work on?\n" + ROWS,
    "code words": "candidateId,full_name,emailAddress,research_topics\n" + ROWS,
    "topics under an unknown heading": "id,name,email,Pick some\n" + ROWS,
    "title, details and total": "Applicants\nExported by,me@example.org\n\n"
    + HEAD
    + ROWS
    + "Total,3,,\n",
    "header repeated": HEAD + ROWS.replace("0073", HEAD + "0073"),
    "name in parts": "id,Surname,Given name,email,topics\n"
    "0071,Lima,Ana,ana@example.org,Machine Learning;Logic\n"
    f"0072,Okri,Ben,ben@example.org,{SPEECH}\n0073,Wei,Chen,chen@example.org,Security\n",
    "other people's names": "Father's name,Referee e-mail,id,Your name,Your e-mail,topics\n"
    + "".join(f"Someone,r@example.org,{row}\n" for row in ROWS.splitlines()),
    "ranked columns": "id,name,email,Primary area,Secondary area\n"
    f"{ANA},Machine Learning,Logic\n{BEN},{SPEECH},n/a\n{CHEN},Security,\n",
    "commas": HEAD + ROWS.replace("Machine Learning;Logic", '"machine learning,LOGIC"'),
    "numbered": HEAD + ROWS.replace("Machine Learning;Logic", "1. Machine Learning 2. Logic"),
    "bullets": HEAD + ROWS.replace("Machine Learning;Logic", '"- Machine Learning\n• Logic"'),
    "wide semicolons": HEAD + ROWS.replace(";", "；"),
    "SharePoint's list": HEAD + ROWS.replace(";", ";#"),
    "a web page's spaces": HEAD + ROWS.replace("Machine Learning", "Machine&nbsp;Learning"),
    "ids typed as text": HEAD + ROWS.replace("007", "'007"),
    "captions": HEAD + "Batch A,,,\n" + ROWS + "Printed on 3 June,,,\n",
    "header repeated in capitals": HEAD + ROWS.replace("0073", HEAD.upper() + "0073"),
    "an Email column with no addresses": "Email,id,name,Your e-mail,topics\n"
    + "".join(f"Anonym,{row}\n" for row in ROWS.splitlines()),
    "bars": HEAD + ROWS.replace(";", " | "),
    "lines": HEAD + ROWS.replace("Machine Learning;Logic", '"Machine Learning\nLogic"'),
    "a program's list": HEAD
    + ROWS.replace("Machine Learning;Logic", "\"['Machine Learning', 'Logic']\""),
    "a stray comma": HEAD + ROWS.replace("Machine Learning;Logic", '"Machine Learning, Logic;"'),
    "unquoted semicolons": "id;name;email;topics\n"
    + ROWS.replace(",", ";").replace('"Speech; Language and Text"', "Speech, Language and Text"),
    "more topics below": HEAD + ROWS.replace(";Logic", "\n,,,Logic"),
    "bracketed grid": 'id,name,email,Areas [Machine Learning],Areas [Logic],"Areas [Speech, '
    'Language and Text]",Areas [Security],Do you agree?\n'
    f"{ANA},Yes,Yes,No,No,Yes\n{BEN},No,No,Yes,No,Yes\n{CHEN},No,No,No,Yes,Yes\n",
    "ticks and crosses": f"id,name,email,Machine Learning,Logic,{SPEECH},Security\n"
    f"{ANA},✓,✓,x,x\n{BEN},x,x,✓,x\n{CHEN},x,x,x,✓\n",
    "SurveyMonkey": "Respondent ID,Application number,Name,Email,Which areas interest you?,,,\n"
    f",Open-Ended Response,Open-Ended Response,Open-Ended Response,Machine Learning,"
    f"Logic,{SPEECH},Security\n"
    f"9,{ANA},Machine Learning,Logic,,\n8,{BEN},,,{SPEECH},\n7,{CHEN},,,,Security\n",
    "REDCap": "Record ID,Name,Email,Areas (choice=Machine Learning),Areas (choice=Logic),"
    '"Areas (choice=Speech, Language and Text)",Areas (choice=Security)\n'
    f"{ANA},Checked,Checked,,\n{BEN},,Unchecked,Checked,\n{CHEN},,,,Checked\n",
    "slashes": HEAD + ROWS.replace(";", " / "),
    "Qualtrics": "StartDate,ResponseId,RecipientLastName,RecipientFirstName,RecipientEmail,Q1,"
    "Q2,Q3,Q4\n"
    "Start Date,Response ID,Recipient Last Name,Recipient First Name,Recipient Email,"
    "Application number,Your name,Your email,Your research areas\n"
    + ",".join(['"{""ImportId"":""x""}"'] * 9)
    + "\n"
    + "".join(f"2030-05-01 10:00:00,R_1,,,,{row}\n" for row in ROWS.splitlines()),
    "newest answer first": f"Submitted At,{HEAD}2030-05-03 09:00,{ANA},Machine Learning;Logic\n"
    f"2030-05-02 09:00,{BEN},{SPEECH}\n2030-05-02 08:00,{CHEN},Security\n"
    f"2030-05-01 09:00,{ANA},Security\n",
    "Markdown": "| id | name | email | topics |\n|---|---|---|---|\n"
    "| 0071 | Ana Lima | ana@example.org | Machine Learning; Logic |\n"
    "| 0072 | Ben Okri | ben@example.org | Speech, Language and Text |\n"
    "| 0073 | Chen Wei | chen@example.org | Security |\n",
}


@pytest.mark.parametrize("text", SAME_CANDIDATES.values(), ids=SAME_CANDIDATES)
def test_other_layouts_give_the_same_drive(read, clean, text):
    assert read(candidates=text) == clean


def test_both_rosters_may_join_topics_with_commas(read):
    drive = read(
        faculty='id,name,topics\nf1,A,"Logic, Speech, Language and Text"\nf2,B,"Security, Logic"\n',
        candidates='id,name,topics\nc1,C,"Speech, Language and Text, Security"\nc2,D,Logic\n',
    )
    assert list(drive.topics) == ["Logic", "Security", "Speech, Language and Text"]


def test_without_ids_people_go_by_address_or_name(read):
    drive = read(candidates="Name,Email,Topics\nAna Lima,Ana@example.org,Logic\nBen Okri,,Logic\n")
    assert [c.id for c in drive.candidates] == ["ana@example.org", "Ben Okri"]


def test_an_upload_finds_known_people_without_their_ids_or_zeros(clean):
    for text in (
        "id,topics\n71.0,Security\n",
        "email,topics\nANA@example.org,Security\n",
        "name,topics\nana lima,Security\n",
    ):
        upload = read_upload("candidates.csv", text.encode(), clean)
        assert upload.candidates == {"0071"}
        assert upload.drive.candidates[0].topics == {"Security"}


def test_an_empty_cell_erases_no_answer(clean):
    assert read_upload("candidates.csv", f"{HEAD}0071,,,\n".encode(), clean).drive == clean


def test_two_people_cannot_share_an_id(issues):
    (issue,) = issues(candidates=HEAD + ROWS + "0071,Someone Else,,Logic\n")
    assert issue.where == "candidates.csv, row 5"
    assert "Someone Else" in issue.message


def test_a_repeated_name_without_ids_is_a_question(read, issues):
    text = "name,topics\nWei Li,Logic;Security\nWei Li,Security\nAna,Logic\n"
    (issue,) = issues(candidates=text)
    counts = [len(read(candidates=text, answers={issue.key: c}).candidates) for c in issue.choices]
    assert dict(zip(issue.choices, counts, strict=True)) == {"one person": 2, "different people": 3}


def test_two_columns_that_could_be_topics_are_a_question(read, issues):
    text = "id,name,Research areas,Expertise\n1,Ana,Logic,Security\n"
    (issue,) = issues(candidates=text)
    assert issue.choices == ("Research areas", "Expertise", "all of these", "none")
    assert read(candidates=text, answers={issue.key: "Expertise"}).candidates[0].topics == {
        "Security"
    }


def test_ratings_count_only_as_their_owner_says(read, issues):
    text = "id,name,Expertise [Logic],Expertise [Security]\nf1,A,High,Low\nf2,B,None,High\n"
    high, low = issues(faculty=text)
    drive = read(faculty=text, answers={high.key: "yes", low.key: "no"})
    assert [f.topics for f in drive.faculty] == [{"Logic"}, {"Security"}]


@pytest.mark.parametrize("listed", [None, "topic\nMachine Learning\nLogic\nSecurity\n"])
def test_a_near_miss_gets_did_you_mean(read, issues, clean, listed):
    files = {"candidates": HEAD + ROWS.replace("Learning", "Lerning"), "topics": listed}
    (issue,) = issues(files)
    assert issue.where == 'candidates.csv, row 2, column "topics"'
    assert issue.message == 'Did you mean "Machine Learning" by "Machine Lerning"?'
    assert read(files, {issue.key: "Machine Learning"}).candidates == clean.candidates
    assert "Machine Lerning" in read(files, {issue.key: "Machine Lerning"}).topics


@pytest.mark.parametrize(
    "text",
    [
        "domain,topic\nAI,Machine Learning\nTheory,Logic\nTheory,Security",
        "Area,Topics\nAI,Machine Learning\nTheory,Logic;Security",
        "Field,Subfield\nAI,Machine Learning\nTheory,Logic\n,Security",
        "AI,Theory\nMachine Learning,Logic\n,Security",
    ],
)
def test_lists_of_topics(read, text):
    topics = read(topics=text, answers={"topics.columns": "yes"}).topics
    assert list(topics.items())[:3] == [
        ("Machine Learning", "AI"),
        ("Logic", "Theory"),
        ("Security", "Theory"),
    ]


def test_topics_that_differ_on_purpose_stay_apart(read):
    topics = "C;C++;C#;Algebra 1;Algebra 2;Physics I;Physics II"
    topics += ";Microeconomics;Macroeconomics;Supervised learning;Unsupervised learning"
    assert len(read(candidates=f"id,name,topics\n1,A,{topics}\n").candidates[0].topics) == 11


def test_limits_are_read_as_typed_or_refused_together(read, issues):
    head = "id,name,topics,Maximum number of interviews,How many per day?,Can you chair a panel?\n"
    (one,) = read(faculty=head + "f1,A,Logic,12.0,no limit,Yes\n").faculty
    assert (one.max_load, one.max_per_day, one.lead) == (12, None, True)
    found = issues(faculty=head + "f1,A,Logic,about 12,-1,yes\nf2,B,Logic,1.200,2,no\n")
    assert [issue.message.split()[0] for issue in found] == ['"about', '"-1"', '"1.200"']


def test_an_id_that_a_spreadsheet_rounded_is_refused(issues):
    (issue,) = issues(candidates="id,name,topics\n2.03012E+11,A,Logic\n")
    assert "rounded" in issue.message


def test_a_row_with_spare_cells_is_left_out_of_an_upload(clean):
    upload = read_upload(
        "candidates.csv", b"id,name,topics\n8,Lima, Eva,Logic\n9,Bo,Logic\n", clean
    )
    assert upload.candidates == {"9"}
    assert [issue.where for issue in upload.refused] == ["candidates.csv, row 2"]


def test_statements_fill_in_for_topics(read, monkeypatch):
    monkeypatch.setattr("rap_core.suggest.suggester.encoder", lambda: None)
    text = (
        "id,name,topics,Statement of purpose\n1,A,,I study the security of networks\n"
        "2,B,Logic,security\n"
    )
    people = read(candidates=text).candidates
    assert [(p.topics, p.suggested) for p in people] == [({"Security"}, True), ({"Logic"}, False)]


def test_a_roster_may_list_conflicts(read):
    rows = '1,A,Logic,"Asha Rao, f1"\n2,B,Logic,none\n3,C,Logic,No conflicts\n'
    drive = read(candidates="id,name,topics,Conflicts of interest\n" + rows)
    assert drive.conflicts == {("1", "f3"), ("1", "f1")}


def test_one_table_may_hold_both_roles(clean):
    upload = read_upload(
        "all.csv", b"name,role,topics\nEva,Candidate,Logic\nMax,Faculty,Logic\n", clean
    )
    assert (upload.candidates, upload.faculty) == ({"Eva"}, {"Max"})


def test_only_a_whole_drive_needs_a_topics_column(issues, clean):
    assert "topics" in issues(candidates="id,name\n9,Eva\n")[0].message
    assert read_upload("candidates.csv", b"id,name\n9,Eva\n", clean).candidates == {"9"}
    with pytest.raises(InputError, match="Which column has the topics"):
        read_upload("candidates.csv", b"id,name,Pick some\n9,Eva,Optics\n", clean)


def test_a_row_for_each_topic_may_list_its_people(read):
    text = 'Topic,Faculty\nLogic,"Asha Rao, Bo Sen"\nSecurity,"Bo Sen; Das, Cy"\n'
    assert {person.name: person.topics for person in read(faculty=text).faculty} == {
        "Asha Rao": {"Logic"},
        "Bo Sen": {"Logic", "Security"},
        "Das, Cy": {"Security"},
    }


def test_a_failed_formula_comes_before_the_questions_that_it_causes(issues):
    fault, question = issues(
        candidates="id,name,topics\n1,Ana,#REF!\n", conflicts="candidate,faculty\n1,f1"
    )
    assert (fault.where, question.where[:9]) == ("candidates.csv, row 2", "conflicts")


def test_people_with_no_id_or_no_topics_get_a_note(read, caplog):
    drive = read(candidates="id,name,topics\n1,Ana,\nN/A,Bo,Logic\nN/A,Cy,Logic\n")
    assert [person.id for person in drive.candidates] == ["1", "Bo", "Cy"]
    assert "row 2: People with no topics: 1 of 3." in caplog.text
    assert 'row 3, column "id": Those with no id' in caplog.text


def test_a_domain_has_one_spelling(read):
    topics = read(topics="domain,topic\nTheory,Logic\ntheory.,Security\n").topics
    assert topics["Logic"] == topics["Security"] == "Theory"


def test_commas_in_a_list_of_sub_areas_are_a_question(read, issues):
    text = 'Area,Sub-areas\nTheory,"Logic, Security"\n'
    (issue,) = issues(topics=text)
    assert read(topics=text, answers={issue.key: "several"}).topics["Security"] == "Theory"


def test_a_grid_says_which_columns_it_takes_for_new_topics(read, caplog):
    drive = read(candidates="id,name,Logic,Botany,Remarks\n1,Ana,x,x,ok\n2,Bo,x,,\n")
    assert drive.candidates[0].topics == {"Logic", "Botany"}
    assert 'read as new topics: "Botany".' in caplog.text


def test_a_hiring_sheet_gives_zones_and_own_words(tmp_path):
    (tmp_path / "candidates.csv").write_text(
        "Name,Time zone,Cover letter\nAna,New York,I build databases.\nBo,Narnia,I run clusters.\n"
    )
    (tmp_path / "faculty.csv").write_text(
        'Name,Expertise\nElm,"I build databases in Go: replication, Raft and query tuning."\n'
    )
    drive = read_drive(tmp_path)
    assert [(c.time_zone, c.statement) for c in drive.candidates] == [
        ("America/New_York", "I build databases."),
        ("", "I run clusters."),
    ]
    assert (drive.faculty[0].topics, len(drive.faculty[0].papers)) == (frozenset(), 1)
