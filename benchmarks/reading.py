"""CPU time to read a drive of 50,000 candidates, against only parsing the same files."""

import csv
import io
import random
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import process_time

import xlsxwriter
from python_calamine import CalamineWorkbook
from rich.console import Console
from rich.table import Table

from rap_core.files import csv_text, read_drive

PEOPLE, FACULTY = 50_000, 500
TOPICS = [f"Area {n}, in theory and practice" if n % 4 else f"Area {n}" for n in range(120)]
DAYS = ("Mon 10 June", "Tue 11 June", "Wed 12 June")
HOURS = ("09:00-11:00", "11:00-13:00", "14:00-17:00")
Rows = list[list[str]]


def drives(rng: random.Random) -> Iterator[tuple[str, dict[str, Rows]]]:
    def roster(prefix: str, count: int, mark: str) -> Rows:
        return [
            [
                f"{prefix}{n}",
                f"Person {prefix}{n}",
                f"{prefix}{n}@example.org",
                mark.join(rng.sample(TOPICS, 3)),
            ]
            for n in range(count)
        ]

    header = ["id", "name", "email", "topics"]
    faculty = {"faculty.csv": [header, *roster("f", FACULTY, ";")]}
    clean = [header, *roster("c", PEOPLE, ";")]
    yield "clean CSV", faculty | {"candidates.csv": clean}
    yield "XLSX", faculty | {"candidates.xlsx": clean}

    questions = ["Application number", "Your name", "Email Address", "Which areas interest you?"]
    form = [["Timestamp", *questions, *(f"Availability [{day}]" for day in DAYS)]]
    for row in roster("c", PEOPLE, ", "):
        free = (", ".join(hours for hours in HOURS if rng.random() < 0.7) for _ in DAYS)
        form.append(["5/2/2030 13:10:00", *row, *free])
    yield "form export with a grid", faculty | {"candidates.csv": form}

    conflicts = [[row[1], f"f{rng.randrange(FACULTY)}"] for row in clean[1:]]
    busy = [[row[2], rng.choice(DAYS), *rng.choice(HOURS).split("-")] for row in clean[1:]]
    ties = {
        "conflicts.csv": [["candidate", "faculty"], *conflicts],
        "busy.csv": [["person", "date", "from", "to"], *busy],
    }
    yield "CSV, with a conflict and a busy time each", faculty | {"candidates.csv": clean} | ties


def save(path: Path, rows: Rows) -> None:
    if path.suffix == ".csv":
        path.write_text(csv_text(rows[0], rows[1:]), encoding="utf-8")
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def parse_only(folder: Path) -> None:
    for path in folder.glob("*.csv"):
        list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8"))))
    for path in folder.glob("*.xlsx"):
        CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


def seconds(work: Callable[[], object]) -> float:
    start = process_time()
    work()
    return process_time() - start


def main() -> None:
    table = Table(f"{PEOPLE:,} candidates", "read_drive, s", "parsing alone, s", "ratio")
    for name, files in drives(random.Random(1)):
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            (folder / "drive.toml").write_text('days = "10-12 June 2030"')
            for file, rows in files.items():
                save(folder / file, rows)
            ours, peer = (seconds(partial(read, folder)) for read in (read_drive, parse_only))
        table.add_row(name, f"{ours:.1f}", f"{peer:.2f}", f"{ours / peer:.0f}")
    Console().print(table)


if __name__ == "__main__":
    main()
