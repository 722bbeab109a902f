import io
import zipfile
from datetime import date, datetime, time
from pathlib import Path

import pytest

from rap_core.drive import Drive
from rap_core.files import InputError, read_drive, read_import, read_names, read_upload
from rap_core.files.sheets import limits
from tests.shared_data import SHARED, needs_shared

ROSTER = "id,name,topics\n1,{},Logic\n"


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def edited(workbook, old, new):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        return zipped({name: archive.read(name).replace(old, new) for name in archive.namelist()})


@needs_shared
def test_every_form_gives_its_clean_twin():
    clean, forms = SHARED / "forms/clean", sorted((SHARED / "forms").glob("*-*.*"))
    assert forms
    for form in forms:
        assert read_drive(clean, **{form.name.split("-")[0]: form}) == read_drive(clean), form.name


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize(("separator", "line_end"), [(",", "\r"), (";", "\r\n"), ("\t", "\n")])
def test_encodings_separators_and_line_ends(read, encoding, separator, line_end):
    text = ROSTER.format("Zoë Müller").replace(",", separator).replace("\n", line_end)
    assert read(candidates=text.encode(encoding)).candidates[0].name == "Zoë Müller"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Łukasz Wałęsa", "cp1250"),
        ("Иван Петров", "cp1251"),
        ("王小明", "gbk"),
        ("山田太郎", "cp932"),
        ("Zoë Müller", "mac-roman"),
    ],
)
def test_a_doubtful_code_page_is_a_question(read, issues, name, encoding):
    data = ROSTER.format(name).encode(encoding)
    (issue,) = issues(candidates=data)
    assert name in issue.message
    assert name in [
        read(candidates=data, answers={issue.key: c}).candidates[0].name for c in issue.choices
    ]


def test_one_stray_byte_does_not_spoil_the_rest(read):
    data = ROSTER.format("José Núñez").encode() + "2,Zoë,Logic\n".encode("cp1252")
    assert [c.name for c in read(candidates=data).candidates] == ["José Núñez", "Zoë"]


@pytest.mark.parametrize("rest", ["2,Bo,Logic\n", '2,Bo,"Logic"\n'])
def test_an_open_quotation_mark_swallows_nobody(issues, rest):
    (issue,) = issues(candidates=ROSTER.format('"Ana') + rest)
    assert issue.where == "candidates.csv, line 2"


@pytest.fixture
def workbook(xlsx):
    return xlsx(
        Notes=[["Filled in by the office"]],
        Settings=[
            ["Setting", "Value"],
            ["Time zone", "Mumbai"],
            ["Days", date(2030, 6, 10), date(2030, 6, 11)],
            ["Slot minutes", 60],
        ],
        Professors=[["id", "name", "topics", "max_load", "lead"], ["f1", "Zoë", "Logic", 4, True]],
        Applicants=[[], [None, "ID", "Name", "Topics"], [None, "0071", "1+1", "Logic"]],
        Conflicts=[["candidate", "faculty"], [71, "Zoë"]],
        Pins=[["candidate", "start"], [71, datetime.combine(date(2030, 6, 10), time(14))]],
        Busy=[["person", "date", "start", "end"], ["f1", date(2030, 6, 11), time(9), time(10, 30)]],
    )


@pytest.fixture
def twin(read):
    return read(
        faculty="id,name,topics,max_load,lead\nf1,Zoë,Logic,4,yes",
        candidates="id,name,topics\n0071,1+1,Logic",
        conflicts="candidate,faculty\n0071,f1",
        pins="candidate,faculty,start\n0071,,2030-06-10T14:00+05:30",
        busy="person,start,end\nf1,2030-06-11T09:00+05:30,2030-06-11T10:30+05:30",
    )


def test_one_workbook_holds_a_drive(workbook, twin, tmp_path):
    (tmp_path / "June.xlsx").write_bytes(workbook)
    assert read_drive(tmp_path / "June.xlsx") == read_drive(tmp_path) == twin
    assert read_upload("June.xlsx", workbook, Drive()).drive == twin


@pytest.mark.parametrize("name", ["June.ods", "June.xls"])
def test_the_same_workbook_in_other_formats(twin, name):
    assert read_drive(Path(__file__).with_name(name)) == twin


def test_an_id_too_long_for_a_spreadsheet_is_refused(issues, xlsx):
    book = xlsx(Sheet=[["id", "name", "topics"], [202400000000012345, "Ana", "Logic"]])
    (issue,) = issues({"candidates.xlsx": book}, candidates=None)
    assert "rounded this id" in issue.message


def test_files_may_have_other_names(read, issues):
    pair = "candidate,faculty\n0071,f1"
    assert read({"Conflicts of interest (1).CSV": pair}).conflicts == {("0071", "f1")}
    (issue,) = issues({"old conflicts.csv": pair})
    assert issue.choices == ("old conflicts.csv", "none")


def test_two_files_for_one_table_are_a_question(read, issues):
    files = {"candidates.tsv": "id\tname\ttopics\n9\tEva\tLogic"}
    (issue,) = issues(files)
    assert read(files, {issue.key: "candidates.tsv"}).candidates[0].name == "Eva"


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("candidates", "Application number,Name,Topics\n9,Eva,Logic"),
        ("candidates", "name,topics\nAna Lima,Logic"),
        ("faculty", "id,name,topics,max_load\n9,Eva,Logic,3"),
        ("topics", "Domain,Topic\nTheory,Logic"),
        ("slots", "start,end\n2030-06-12 09:00,2030-06-12 10:00"),
        ("pins", "candidate,faculty,start\n0071,f1,"),
        ("busy", "person,start,end,role\nf1,2030-06-12 09:00,2030-06-12 10:00,faculty"),
        ("busy", "Timestamp,Your name,Availability [Mon 10 June]\n2030-05-01 10:00,Asha Rao,9-11"),
    ],
)
def test_an_upload_is_known_by_what_is_in_it(clean, table, text):
    answers = {"busy.times": "busy"}
    assert read_upload("Untitled.csv", text.encode(), clean, answers).tables == (table,)


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        (ROSTER.format("Eva"), ("candidates", "faculty")),
        ("candidate,faculty\n0071,f1", ("conflicts", "pins")),
    ],
)
def test_an_upload_that_could_be_either_is_a_question(clean, text, choices):
    with pytest.raises(InputError) as refusal:
        read_upload("Untitled.csv", text.encode(), clean)
    (issue,) = refusal.value.issues
    assert issue.choices == choices
    for choice in choices:
        assert read_upload("Untitled.csv", text.encode(), clean, {issue.key: choice}).tables == (
            choice,
        )


def test_importing_again_changes_nothing(folder):
    path = folder(
        candidates="name,topics\nEva,Logic",
        pins="candidate,faculty\nEva,f1",
        busy="person,when\nEva,Mon",
    )
    first = read_import(path, Drive()).drive
    assert read_import(path, first).drive == first
    archive = zipped({f"June/{file.name}": file.read_bytes() for file in path.iterdir()})
    assert read_upload("drive.zip", archive, first).drive == first


@pytest.mark.parametrize(
    "text",
    [
        "0073\n71\n",
        "Chen Wei\nLima, Ana\n",
        "Shortlist\nchen@example.org\nana@example.org",
        "Name\nChen Wei\nAna Lima",
        "rank,id,name,shortlisted\n1,73,Chen Wei,yes\n2,72,Ben Okri,\n3,71,Ana Lima,yes",
    ],
)
def test_a_shortlist(clean, text):
    assert read_names("list.csv", text.encode(), clean.candidates) == ["0073", "0071"]


def test_an_unknown_first_name_is_not_taken_for_a_heading(clean):
    with pytest.raises(InputError, match="Chen Wie"):
        read_names("list.csv", b"Chen Wie\nAna Lima\n", clean.candidates)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"%PDF-1.7 text",
        bytes(range(256)),
        b"PK\x03\x04 cut short",
        b"\xd0\xcf\x11\xe0 cut short",
        b"<html><table>",
    ],
)
def test_what_is_no_table_is_refused_by_name(clean, data):
    with pytest.raises(InputError, match=r"^candidates\.xls"):
        read_upload("candidates.xls", data, clean)


def test_what_is_too_large_is_refused(xlsx, clean):
    small = xlsx(Sheet=[["id", "name"], [1, 2]])
    number = 'office:value-type="float" office:value="1"'
    cell = f'<table:table-cell {number} table:number-columns-repeated="900"/>'
    vast = (
        f'<table:table table:name="a"><table:table-row table:number-rows-repeated="900000">{cell}'
    )
    for data in (
        b"x" * (limits.MOST_BYTES + 1),
        b"1,a\n" * (limits.MOST_ROWS + 2),
        b"a," * (limits.MOST_COLUMNS + 1),
        edited(small, b'r="B2"', b'r="XFD1048576"'),
        zipped({"content.xml": vast}),
    ):
        with pytest.raises(InputError, match="too large"):
            read_upload("candidates.xlsx", data, clean)


def test_a_workbook_that_unpacks_to_too_much_is_refused(xlsx, clean, monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED", limits.MEGABYTE)
    sheet = "<sheetData>" + '<c t="s"><v>0</v></c>' * 100
    for parts in (
        {"sheet.xml": " " * 2 * limits.MEGABYTE},
        {"xl/sharedStrings.xml": f"<si>{'a' * 30_000}</si>", "sheet.xml": sheet},
    ):
        with pytest.raises(InputError, match="unpacks to more than"):
            read_upload("candidates.xlsx", zipped(parts), clean)
