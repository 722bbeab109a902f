"""Every `rap` command and flag, RAP_ setting and drive.toml key of release 1.0.0."""

import asyncio
import csv
import socket
import tomllib
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from bot.sandbox import Sandbox
from rap_core import Rules
from rap_core.files import read_drive, write_drive
from tests.promises.released import RELEASED
from tests.served import served
from tests.world import TOKEN

DRIVE = RELEASED / "export"
SHARED_FLAGS = (
    *("--round", "interview", "--panel-size", 2, "--max-load", 5, "--min-load", 0),
    *("--max-per-day", 4, "--rooms", 1, "--colouring", "chaitin", "--seed", 2, "--effort", 0.01),
    *("--faculty", DRIVE / "faculty.csv", "--candidates", DRIVE / "candidates.csv"),
    *("--answer", "candidates.topics=topics"),
)
PLAN_COLUMNS = ["candidate", "slot", "start", "end", "room", "panel", "reason"]
EVERY_KEY = """
name = "Fellowships"
time_zone = "Europe/Berlin"
days = [2040-06-11]
hours = ["10:00", "12:00"]
breaks = [["10:45", "11:15"]]
slot_minutes = 20
gap_minutes = 5
rooms = ["Hall"]
panel_size = 2
max_load = 7
min_load = 1
max_per_day = 5
review_panel_size = 4
review_max_load = 9
panels = "flow"
colouring = "ants"
seed = 8
effort = 0.5
notice_hours = 6
candidates_move_themselves = false
replace_panelists = false
"""
DEFAULTS = {
    "name": "Interviews",
    "time_zone": "UTC",
    "hours": ["09:00", "17:00"],
    "slot_minutes": 30,
    "gap_minutes": 0,
    "panel_size": 3,
    "min_load": 0,
    "review_panel_size": 3,
    "panels": "joint",
    "colouring": "tabu",
    "seed": 1,
    "effort": 1,
    "notice_hours": 12,
    "candidates_move_themselves": True,
    "replace_panelists": True,
}


def rows(file):
    return list(csv.DictReader(Path(file).read_text("utf-8-sig").splitlines()))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def test_plan_and_reschedule(rap):
    rap("plan", DRIVE, "--out", "plan.csv", "--panels", "flow", *SHARED_FLAGS)
    planned = rows("plan.csv")
    assert list(planned[0])[:7] == PLAN_COLUMNS
    assert {(row["room"], len(row["panel"].split(";"))) for row in planned} == {("Room 1", 2)}

    repairing = ("--previous", "plan.csv", "--now", "2040-06-01T09:00", "--insist")
    rap("reschedule", DRIVE, "--out", "new.csv", "--panels", "joint", *repairing, *SHARED_FLAGS)
    assert rows("new.csv") == planned

    rap("plan", DRIVE, "--out", "review.csv", "--round", "review", "--panels", "edge-sorting")
    assert {row["slot"] for row in rows("review.csv")} == {""}


def test_plan_ends_with_1_if_someone_is_left_out_and_2_on_bad_input(rap, tmp_path):
    (tmp_path / "panels.csv").write_text("candidate,panel\nc1,f1;f6\nc2,f2;f4\n")
    rap("plan", DRIVE, "--out", "plan.csv", "--panels-from", "panels.csv", status=1)
    assert {row["candidate"]: row["panel"] for row in rows("plan.csv") if row["slot"]} == {
        "c2": "f2;f4"
    }
    rap("plan", DRIVE, "--out", "no.csv", "--candidates", DRIVE / "slots.csv", status=2)


def test_compare(rap, tmp_path):
    outputs = ("--csv", "figures.csv", "--chart", "chart.png")
    rap("compare", DRIVE, "--manual", DRIVE / "plan.csv", *outputs, *SHARED_FLAGS)
    assert len(rows("figures.csv")) >= 4
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")


def test_suggest(rap, tmp_path):
    (tmp_path / "words.csv").write_text("id,text\nc1,I build compilers.\n")
    flags = ("--topics", DRIVE / "topics.csv", "--top", 1, "--answer", "statements.text=text")
    printed = rap("suggest", "words.csv", *flags, "--no-model")
    assert printed.split() == ["id,topics", "c1,Compilers"]


@pytest.mark.parametrize(
    "line",
    ["suggest --model", "demo folder --port 0", "demo --empty"],
)
def test_flags_too_slow_to_run_are_still_taken(rap, line):
    """An unknown flag is refused even beside --help."""
    assert line.split()[0] in rap(*line.split(), "--help")
    rap(*line.split(), "--unheard-of", "--help", status=2)


def test_the_store_is_rap_db_unless_dot_env_names_another(rap, tmp_path):
    rap("import", DRIVE, "--overwrite", "--answer", "candidates.topics=topics")
    assert (tmp_path / "rap.db").exists()
    rap("backup", "copy.db")
    (tmp_path / ".env").write_text("RAP_DATABASE_URL=sqlite:///other.db\n")
    rap("restore", "copy.db")
    (tmp_path / "rap.db").unlink()
    rap("export", "out")
    assert read_drive(tmp_path / "out").problem() == read_drive(DRIVE).problem()


@pytest.mark.parametrize(
    "name", ["RAP_MESSAGES_PER_SECOND", "RAP_CHAT_MESSAGES_PER_SECOND", "RAP_SMTP_SECURITY"]
)
def test_doctor_names_a_wrong_setting(rap, name):
    assert name in rap("doctor", status=1, **{name: "plenty"})


@pytest.mark.filterwarnings("ignore:Session.login_data")
async def test_the_mail_settings(rap):
    heard = []

    class Mailbox:
        async def handle_MAIL(self, server, session, envelope, address, options):
            heard.append(address)
            return "250 OK"

    def log_in(server, session, envelope, mechanism, given):
        heard.append((given.login, given.password))
        return AuthResult(success=True)

    port = free_port()
    server = Controller(Mailbox(), "127.0.0.1", port, authenticator=log_in, auth_require_tls=False)
    server.start()
    try:
        async with Sandbox(TOKEN) as sandbox:
            await asyncio.to_thread(
                rap,
                "doctor",
                RAP_BOT_TOKEN=TOKEN,
                RAP_TELEGRAM_URL=sandbox.url,
                RAP_SMTP_HOST="127.0.0.1",
                RAP_SMTP_PORT=port,
                RAP_SMTP_SECURITY="none",
                RAP_SMTP_USER="office",
                RAP_SMTP_PASSWORD="invented",
                RAP_SMTP_FROM="rap@example.org",
            )
    finally:
        server.stop()
    assert heard == [(b"office", b"invented"), "rap@example.org"]


async def test_serve_with_the_remaining_settings():
    """`served` sets the token, coordinators, rates and the addresses of Telegram and the store."""
    port = free_port()
    async with served(
        RAP_BACKUP_FOLDER="kept",
        RAP_WEBHOOK_URL=f"http://127.0.0.2:{port}/hook",
        RAP_WEBHOOK_HOST="127.0.0.2",
        RAP_WEBHOOK_PORT=str(port),
        RAP_WEBHOOK_SECRET="invented",
    ) as world:
        await world.start()
        assert len(await world.open_links()) == 2
        (call,) = (call for call in world.sandbox.calls if call.method == "setWebhook")
        assert call.parameters["secret_token"] == "invented"
        await world.until(lambda: any((world.folder / "kept").glob("*.db")), patience=30)
        assert await world.stop() == 0


def settings_as_written_back(folder, toml):
    for role in ("candidates", "faculty"):
        (folder / f"{role}.csv").write_bytes((DRIVE / f"{role}.csv").read_bytes())
    (folder / "drive.toml").write_text(toml)
    write_drive(folder / "out", read_drive(folder))
    return tomllib.loads((folder / "out/drive.toml").read_text())


def test_every_key_of_drive_toml(tmp_path):
    written = settings_as_written_back(tmp_path, EVERY_KEY)
    assert {key: written.get(key) for key in tomllib.loads(EVERY_KEY)} == tomllib.loads(EVERY_KEY)
    drive = read_drive(tmp_path)
    assert drive.problem().rules == Rules(2, 7, 1, 5, ("Hall",))
    assert drive.problem("review").rules == Rules(4, 9)
    starts = [f"{slot.start:%H:%M}" for slot in drive.problem().slots]
    assert starts == ["08:00", "08:25", "09:15", "09:40"]


def test_the_defaults_of_drive_toml(tmp_path):
    written = settings_as_written_back(tmp_path, "seed = 1")
    assert {key: written.get(key) for key in DEFAULTS} == DEFAULTS
    assert read_drive(tmp_path).problem().rules == Rules()
