"""A whole drive, played by everyone in it at random, with the truths checked after each step."""

import random
import tempfile
from contextlib import ExitStack, closing
from datetime import UTC, datetime, time, timedelta
from pathlib import Path
from unittest import mock

import hypothesis
import time_machine
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test
from sqlalchemy import select

from bot.chat.routes import ROUTES, Who
from bot.drives.intake import enrolment, importing, setup
from bot.drives.queries import links
from bot.store.tables import Account, Base, Fact, Interview, Person, now
from rap_core.files import write_drive
from tests.databases import emptied_store
from tests.drives import CANDIDATES, FACULTY, small_drive
from tests.truths import truths
from tests.truths.curiosity import Curiosity
from tests.truths.stage import Stage
from tests.truths.truths import State, Step

STAGES = ("answering", "reviewing", "shortlisted", "published", "the day", "verdicts", "offers")
DRASTIC = {"begin_drive", "dismiss", "unappoint", "institute_time"}
"""Tapped seldom, since little can follow them."""
SETTINGS = ("panel_size:one:1", "panel_size:one:2", "max_per_day:one:2", "max_load:one:3")
SETTINGS += ("slot_minutes:one:60", "slot_minutes:one:30", "notice_hours:one:0")
SETTINGS += ("standing:one:Yes", "ask_for_wishes:one:Yes", "hours:one:10:00-14:00")
SENTENCES = (
    *("I have a class on Monday from 10 to 12", "cant come tuesday", "Where is my interview?"),
    *("at most 2 interviews", "I want to withdraw", "Is there parking?", "thanks", "20", "3"),
    *(f"{FACULTY[0]} is away on Monday", f"{CANDIDATES[1]} is my student", "Strong on methods."),
    *FACULTY[:3],
    *CANDIDATES[:3],
)
UPLOADS = {
    "candidates.csv": "id,name,email,topics\nc{c},Candidate {c},c{n}@example.org,Vision\n",
    "conflicts.csv": "candidate,faculty\nc{c},f{f}\n",
    "busy.csv": "id,start,end\nf{f},2040-06-11 10:00,2040-06-11 12:00\n",
    "if_needed.csv": "id,start,end\nc{c},2040-06-11 10:00,2040-06-11 12:00\n",
    "wishes.csv": "candidate,faculty,from,wish\nc{c},f{f},faculty,yes\n",
    "reviews.csv": "round,candidate,faculty,score\nreview,c{c},f{f},4\n",
}
CALENDAR = (
    "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART:20400604T043000Z\nDURATION:PT{hours}H\n"
    "RRULE:FREQ=WEEKLY\nEND:VEVENT\nEND:VCALENDAR\n"
)
seeds = st.integers(0, 2**32)
curiosity = Curiosity()


class Drive(RuleBasedStateMachine):
    """Each rule is a short errand. Its seed chooses who runs it, and what they tap on the way."""

    stage_kind = Stage

    def __init__(self):
        super().__init__()
        self.exits, self.log = ExitStack(), []
        self.folder = Path(self.exits.enter_context(tempfile.TemporaryDirectory()))
        self.clock = self.exits.enter_context(
            time_machine.travel(datetime(2040, 6, 4, tzinfo=UTC), tick=False)
        )
        for name, blank in (
            ("timetable_pictures", []),
            ("load_chart", b""),
        ):  # most of the time taken
            self.exits.enter_context(mock.patch(f"rap_core.reports.{name}", return_value=blank))
        self.store = emptied_store()
        self.stage = self.exits.enter_context(closing(self.stage_kind(self.store, self.arrived)))
        self.told, self.last_notices, self.is_alerted = [], {}, False
        self.contents, self.outcomes = None, {}
        self.bosses = [self.stage.chat(id, f"Coordinator {id}") for id in (1, 2)]

    def teardown(self):
        self.exits.close()

    @initialize(stage=st.sampled_from(STAGES), rooms=st.integers(1, 2), seed=seeds)
    def begin(self, stage, rooms, seed):
        self.draw = random.Random(seed)
        with self.store.write() as session:
            session.merge(Fact(name=links.START, value="https://t.me/rap_bot?start="))
            enrolment.appoint_from_settings(session, [1, 2])
        rooms = ("Room 1", "Room 2")[:rooms]
        write_drive(
            self.folder / "in", small_drive(rooms=rooms, hours=(time(10), time(13)), effort=0.02)
        )
        importing.import_folder(self.store, self.folder / "in")
        self.state = self.look(State.of)
        for id, name, secret in self.look(links_of):
            if name != CANDIDATES[-1]:
                self.stage.say(self.stage.chat(100 + id, name), f"/start {secret}")
        self.state = self.look(State.of)
        boss = self.bosses[0]
        if stage in ("reviewing", "shortlisted"):
            self.say(boss, "/plan review")
            self.tap(boss, "publish")
        if stage == "shortlisted":
            self.say(boss, "/shortlist 4")
            self.tap(boss, "confirm_shortlist")
        if stage not in STAGES[:2]:
            self.say(boss, "/plan")
            self.tap(boss, "publish")
        if stage in STAGES[4:]:
            self.clock.move_to(datetime(2040, 6, 11, 4 if stage == "the day" else 9, tzinfo=UTC))
            self.act(Step(0, "time"), self.stage.sweep)
        if stage == "offers":
            plan = self.state.plan
            rows = (f"interview,{c},{plan[c].panel[0]},{self.draw.randint(1, 5)}" for c in plan)
            self.upload(boss, "reviews.csv", "\n".join(["round,candidate,faculty,score", *rows]))
            self.decide(boss)

    # What people do.

    @rule(seed=seeds)
    def someone_types_a_command_and_taps_about(self, seed):
        chat = self.anyone(seed)
        knows_their_place = chat not in self.bosses and self.draw.random() < 0.9
        commands = [
            f"/{name}"
            for name, route in ROUTES["command"].items()
            if not (knows_their_place and route.who is Who.COORDINATOR)
        ]
        self.say(chat, curiosity.choose(self.draw, commands))
        self.wander(chat, 6)

    @rule(seed=seeds)
    def someone_answers_their_last_message(self, seed):
        self.wander(self.anyone(seed), 4)

    @rule(seed=seeds)
    def someone_taps_an_old_button(self, seed):
        chat = self.anyone(seed)
        if old := [shown for shown in chat.shown if shown.buttons]:
            shown = self.draw.choice(old)
            self.press(chat, shown, self.draw.choice(shown.buttons))

    @rule(seed=seeds)
    def someone_types_a_sentence(self, seed):
        chat = self.anyone(seed)
        self.say(chat, self.draw.choice(SENTENCES))
        self.wander(chat, 2)

    @rule(seed=seeds)
    def someone_opens_a_link(self, seed):
        """Their own, one that was forwarded, or the open one."""
        chat = self.anyone(seed)
        if self.draw.random() < 0.6:
            chat = self.stage.chat(1000 + self.draw.randrange(4), self.draw.choice(CANDIDATES))
        if self.draw.random() < 0.5 and (known := self.look(links_of)):
            id, _, secret = self.draw.choice(known[-2:] + known)
        else:
            with self.store.write() as session:
                id, link = (
                    None,
                    enrolment.open_link(session, self.draw.choice(["candidate"] * 3 + ["faculty"])),
                )
            secret = link.rpartition("=")[2]
        self.act(Step(chat.id, "link", link_of=id), self.stage.say, chat, f"/start {secret}")
        self.wander(chat, 3)

    @rule(seed=seeds)
    def someone_changes_their_mind(self, seed):
        chat = self.anyone(seed, bosses=0)
        self.say(chat, "/me")
        self.tap(chat, self.draw.choice(["limits", "conflicts", "leave"]))
        self.wander(chat, 2)

    @rule(seed=seeds)
    def someone_answers_a_notice(self, seed):
        chat = self.anyone(seed, bosses=0.2)
        if notices := [shown for shown in chat.shown if shown.kind and shown.buttons]:
            self.pick(chat, self.draw.choice(notices[-2:]))
            self.wander(chat, 3)

    @rule(seed=seeds)
    def a_panelist_scores(self, seed):
        chat = self.anyone(seed, bosses=0)
        self.say(chat, "/reviews")
        for _ in range(3):
            self.tap(chat, "score") or self.tap(chat, "review")

    @rule(seed=seeds)
    def someone_goes_into_a_tunnel_or_comes_out(self, seed):
        chat = self.anyone(seed, bosses=0)
        chat.in_a_tunnel = not chat.in_a_tunnel
        self.act(Step(0, "tunnel"), self.stage.settle)

    @rule(seed=seeds)
    def a_coordinator_follows_the_next_step(self, seed):
        boss = self.anyone(seed, bosses=1)
        self.say(boss, "/status")
        for _ in range(4):
            if shown := self.latest(boss):
                self.press(boss, shown, shown.buttons[0])

    @rule(seed=seeds)
    def a_coordinator_tries_something(self, seed):
        boss, who = self.anyone(seed, bosses=1), self.draw.choice(CANDIDATES + FACULTY)
        day = self.draw.choice(["", "Monday", "Tuesday"])
        tries = [f"/reschedule without {who} {day}", f"/find {who}"] * 2
        tries += [
            "/undo",
            "/plan",
            "/today",
            "/late 20",
            "/results",
            f"/shortlist {self.draw.randint(2, 6)}",
        ]
        self.say(boss, self.draw.choice(tries))
        self.wander(boss, 6)

    @rule(seed=seeds)
    def a_coordinator_confirms(self, seed):
        """Whatever waits in their chat, however old."""
        boss = self.anyone(seed, bosses=1)
        self.tap(
            boss, self.draw.choice(["publish"] * 3 + ["confirm_shortlist", "store", "reject"]), 40
        )

    @rule(seed=seeds)
    def a_coordinator_uploads(self, seed):
        boss, name = self.anyone(seed, bosses=1), self.draw.choice(sorted(UPLOADS))
        text = UPLOADS[name].format(
            c=self.draw.randint(1, 8), f=self.draw.randint(1, 6), n=seed % 3
        )
        self.upload(boss, name, text)

    @rule(seed=seeds)
    def a_coordinator_decides(self, seed):
        boss = self.anyone(seed, bosses=1)
        if self.state.scores and self.draw.random() < 0.6:
            self.say(boss, f"/find {self.draw.choice(CANDIDATES)}")
            self.tap(boss, "result") and self.wander(boss, 6)
        else:
            self.decide(boss)

    @rule(seed=seeds)
    def someone_sends_their_calendar(self, seed):
        chat = self.anyone(seed, bosses=0)
        self.upload(chat, "week.ics", CALENDAR.format(hours=self.draw.randint(1, 3)))
        self.wander(chat, 2)

    @rule(seed=seeds)
    def a_coordinator_changes_a_setting(self, seed):
        boss, data = self.anyone(seed, bosses=1), f"set:{self.draw.choice(SETTINGS)}"
        if shown := self.latest(boss):
            self.press(boss, shown, shown.buttons[0]._replace(data=data))

    @rule(seed=seeds)
    def time_passes(self, seed):
        self.anyone(seed)
        coming = self.look(
            lambda s: s.scalars(select(Interview.start).where(Interview.start > now())).all()
        )
        if coming and self.draw.random() < 0.2:
            self.clock.move_to(
                max(min(coming) + timedelta(minutes=self.draw.choice([-90, 5])), now())
            )
        self.clock.shift(timedelta(minutes=self.draw.choice([3, 3, 3, 35, 600])))
        self.act(Step(0, "time"), self.stage.sweep)

    # How they do it.

    def anyone(self, seed, bosses=0.35):
        self.draw = random.Random(f"{seed} {len(self.log)}")
        others = [chat for chat in self.stage.chats.values() if chat not in self.bosses]
        return self.draw.choice(self.bosses if self.draw.random() < bosses else others)

    def look(self, question):
        with self.store.read() as session:
            return question(session)

    def is_asked(self, chat):
        return self.look(lambda s: s.scalar(select(Account.awaiting).filter_by(id=chat.id)))

    def latest(self, chat):
        return next((shown for shown in reversed(chat.shown) if shown.buttons), None)

    def say(self, chat, text):
        what = (
            text.split()[0] if text[0] == "/" else "answer" if self.is_asked(chat) else "sentence"
        )
        self.act(Step(chat.id, what), self.stage.say, chat, text)

    def press(self, chat, shown, button):
        if route_of(button) not in DRASTIC or self.draw.random() < 0.05:
            step = Step(chat.id, route_of(button), seen=shown.seen)
            self.act(step, self.stage.tap, chat, shown, button)

    def upload(self, chat, name, text):
        step = Step(chat.id, "file" if self.is_asked(chat) else "upload")
        self.act(step, self.stage.send, chat, name, text)
        self.tap(chat, "store")

    def decide(self, boss):
        self.say(boss, f"/results {self.draw.randint(1, 3)} {self.draw.randint(0, 2)}")
        self.tap(boss, "letters")
        for _ in range(self.draw.randint(1, 3)):
            self.tap(boss, "send_letters", 1)

    def tap(self, chat, route, within=2):
        for shown in reversed(chat.shown[-within:]):
            if buttons := [button for button in shown.buttons if route_of(button) == route]:
                self.press(chat, shown, self.draw.choice(buttons))
                return True
        return False

    def wander(self, chat, most):
        for _ in range(self.draw.randint(most // 2, most)):
            if self.draw.random() < 0.4 and self.is_asked(chat):
                self.say(chat, self.draw.choice(SENTENCES))
            elif shown := self.latest(chat):
                self.pick(chat, shown)

    def pick(self, chat, shown):
        route = curiosity.choose(self.draw, {route_of(button) for button in shown.buttons})
        buttons = [button for button in shown.buttons if route_of(button) == route]
        self.press(chat, shown, self.draw.choice(buttons))

    # What must hold.

    def arrived(self, session, chat, person, shown):
        shown.seen = truths.what_a_button_would_confirm(session, shown)
        if chat in self.bosses and truths.is_an_alert(shown):
            self.is_alerted = True
        if person:
            self.told.append((person.name, shown.message.whole))
            truths.a_message_is_true_when_it_leaves(session, person, shown)
            truths.a_changed_outcome_reads_as_a_correction(self.outcomes, person, shown)
            if shown.kind == "plan":
                self.last_notices[chat.id, person.id] = shown.message.whole

    def act(self, step, action, *arguments):
        before, self.told = self.state, []
        done = getattr(arguments[-1], "data", arguments[-1]) if arguments else step.what
        self.log.append(f"{now():%d %H:%M} {step.account} {done}")
        try:
            action(*arguments)
            shown = step.account and self.latest(self.stage.chats[step.account])
            curiosity.note(step.what, map(route_of, shown.buttons if shown else ()))
            earlier, self.contents = self.contents, (now(), contents_of(self.store))
            if self.told or self.contents != earlier:
                self.look(lambda session: self.check(session, step, before))
        except Exception as error:
            error.add_note("\n".join(self.log[-25:]))
            raise

    def check(self, session, step, before):
        after = self.state = State.of(session)
        truths.trying_changes_nothing(step, before, after, self.told)
        truths.a_button_confirms_what_it_showed(step, before, after)
        truths.nothing_given_is_lost(step, before, after)
        truths.nothing_is_double_booked(after)
        truths.a_record_passes_only_by_its_link(step, before, after)
        truths.everyone_was_last_told_the_plan(session, after, self.last_notices)
        if after.version and not truths.a_check_is_due(session):
            faults = truths.faults_of(session)
            assert self.is_alerted or not faults, f"Truth 5: nobody was told that {faults}"
            self.is_alerted = bool(faults)


def contents_of(store):
    """Most steps only look, and the same rows at the same time need no second judgement."""
    with closing(store.engine.raw_connection()) as connection:
        tables = sorted(Base.metadata.tables.keys() - {"accounts", "inbox"})
        return [connection.cursor().execute(f"SELECT * FROM {t}").fetchall() for t in tables]


def route_of(button):
    return button.data.removeprefix("+").partition(":")[0]


def links_of(session):
    theirs = select(Person.id, Person.name, Person.secret).where(Person.imported)
    return session.execute(theirs.filter_by(drive_id=setup.current_drive(session).id)).all()


def play(drives, seeded=None, stage=Stage):
    """A failure prints its last steps. Shrinking a drive this long would take hours."""
    curiosity.reflect()
    machine = type("Drive", (Drive,), {"stage_kind": stage})
    run_state_machine_as_test(
        machine if seeded is None else hypothesis.seed(seeded)(machine),
        settings=settings(
            max_examples=drives,
            stateful_step_count=50,
            phases=[Phase.generate],
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
            report_multiple_bugs=False,
        ),
    )
