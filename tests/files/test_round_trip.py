import csv
import random
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.files import (
    InputError,
    read_drive,
    read_panels,
    read_plan,
    read_upload,
    write_drive,
    write_plan,
)
from rap_core.model import Candidate, Faculty, Interview, LeftOut, Pin, Plan, Span
from tests.shared_data import SHARED, needs_shared

AWKWARD = [
    *(
        "=1+1",
        "+44 20",
        "-x",
        "@home",
        "'=quoted",
        "O'Neil",
        '"Al" Roy',
        "a;b",
        "a\\",
        "a, b",
        "a|b",
    ),
    *(
        "王小明",
        "محمد",
        "Zoë",
        "NA",
        "None",
        "0071",
        "71",
        "1.0",
        "name",
        "(x)",
        "x",
        "Logic",
        "logic",
    ),
]


def random_drive(seed):
    rng = random.Random(seed)
    topics = {
        name: rng.choice(["", "=1+1", "a;b", "NA", "Logic"]) for name in rng.sample(AWKWARD, 8)
    }

    def span():
        start = datetime(2030, 10, 26, 20, tzinfo=UTC) + timedelta(minutes=30 * rng.randrange(40))
        return Span(start, start + timedelta(minutes=30))

    def people():
        ids = rng.sample(AWKWARD, rng.randint(1, 5))
        if "1.0" in ids:  # among numbers alone, it would be a spreadsheet's 1
            ids.append("p1")
        for n, id in enumerate(ids):
            chosen = frozenset(rng.sample(list(topics), rng.randrange(4)))
            busy = tuple(sorted({span() for _ in range(rng.randrange(3))}))
            yield (
                id,
                rng.choice(AWKWARD),
                chosen,
                busy,
                rng.choice(["", f"p{n}@example.org"]),
                bool(chosen and n % 2),
            )

    candidates = tuple(
        Candidate(*p, rng.choice(["", "https://example.org/?a=1,2"])) for p in people()
    )
    faculty = tuple(
        Faculty(*p, rng.choice([None, 0, 9]), rng.choice([None, 2]), rng.random() < 0.5)
        for p in people()
    )
    config = DriveConfig(
        name=rng.choice(AWKWARD),
        time_zone=rng.choice(["UTC", "Europe/Berlin", "UTC-03:30"]),
        days=rng.choice([(), (date(2030, 10, 27),)]),
        rooms=tuple(rng.sample(AWKWARD, rng.randrange(3))),
    )
    pairs = [(rng.choice(candidates).id, rng.choice(faculty).id) for _ in range(4)]
    pins = (Pin(*pairs[0]), Pin(pairs[1][0], None, span().start))
    slots = tuple(sorted({span() for _ in range(rng.randrange(3))}))
    return Drive(config, candidates, faculty, topics, frozenset(pairs[1:]), pins, slots)


@pytest.mark.parametrize("seed", range(60))
def test_a_drive_and_its_plan_come_back_whole_and_never_as_formulas(seed, tmp_path):
    drive = random_drive(seed)
    first, *rest = drive.candidates
    panel, span = tuple(f.id for f in drive.faculty), next(iter(drive.slots), None)
    plan = Plan(
        {first.id: Interview(first.id, panel, 0, span, "=A1")}, {c.id: LeftOut("-") for c in rest}
    )
    write_drive(tmp_path, drive)
    write_plan(tmp_path / "plan.csv", drive.problem(), plan)
    assert read_drive(tmp_path) == drive
    assert read_plan(tmp_path / "plan.csv", drive) == plan
    for path in tmp_path.glob("*.csv"):
        cells = [cell for row in csv.reader(path.read_text().splitlines()) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


@needs_shared
@pytest.mark.parametrize("name", ["defences", "vis-150", "vis-557", "vis-calendar", "ijcai-3282"])
def test_real_drives_are_read_to_the_letter(name, tmp_path):
    drive = read_drive(SHARED / "data" / name)
    for table in ("candidates", "faculty"):
        with (SHARED / "data" / name / f"{table}.csv").open(encoding="utf-8") as file:
            given = [(r["id"], set(r["topics"].split(";")) - {""}) for r in csv.DictReader(file)]
        assert [(p.id, p.topics) for p in getattr(drive, table)] == given
    write_drive(tmp_path, drive)
    assert read_drive(tmp_path) == drive


@pytest.mark.parametrize("seed", range(4))
def test_a_mangled_file_is_read_or_refused_but_never_crashes(seed, tmp_path):
    rng, drive, outcomes = random.Random(seed), random_drive(seed), set()
    write_drive(tmp_path, drive)
    scraps = [*'",;\n\t[(-:/0', "", "\xe9", "9999", "Mon ", "yes", "name", "[10 June]"]
    for path in sorted(tmp_path.iterdir()) * 25:
        data = bytearray(path.read_bytes()[:400])
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 9, 400])] = rng.choice(scraps).encode("latin-1")
        try:
            outcomes.add(
                type(read_upload(rng.choice([path.name, "x.csv"]), bytes(data), drive).drive)
            )
        except InputError as error:
            outcomes.add(type(error.issues[0].message))
    assert outcomes == {Drive, str}


def test_an_earlier_plan_may_name_people_and_times_that_are_gone(clean, tmp_path):
    slots, path = clean.slots, tmp_path / "plan.csv"
    old = {id: Interview(id, ("f1", "f3"), n, slots[n]) for n, id in enumerate(["0071", "0072"])}
    write_plan(path, clean.problem(), Plan(old))
    today = replace(clean, faculty=clean.faculty[:2], listed_slots=slots[1:])
    assert read_plan(path, today).interviews == {
        "0071": replace(old["0071"], slot=None),
        "0072": replace(old["0072"], slot=0),
    }


@pytest.mark.parametrize(
    "text",
    [
        "candidate,panel,slot\n0071,f1;f3,2",
        'Applicant,Committee,Time\nAna Lima,"Zoë Müller, Asha Rao",Mon 10 June 10:00',
        "Name,Panelist 1,Panelist 2,Date,Start\nAna Lima,f1,f3,2030-06-10,10am",
        "candidate,faculty,slot\n71,f1,Slot 2\n71,f3,Slot 2",
    ],
)
def test_panels_made_by_hand(clean, tmp_path, text):
    (path := tmp_path / "panels.csv").write_text(text)
    assert read_panels(path, clean) == Plan(
        {"0071": Interview("0071", ("f1", "f3"), 1, clean.slots[1])}
    )


def test_every_fault_in_hand_made_panels_is_named(clean, tmp_path):
    (path := tmp_path / "panels.csv").write_text(
        "candidate,panel,slot\n0071,f1;f9,1\n0072,f1;f1,2\n0073,f2,99\n"
    )
    with pytest.raises(InputError, match=r'(?s)same person twice.*no slot 99.*"f9"'):
        read_panels(path, clean)
