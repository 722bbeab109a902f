"""What stays true in a drive, each judged from the store and from what people were shown."""

import re
from collections import Counter
from dataclasses import dataclass

from sqlalchemy import select

import rap_core
from bot.drives.intake import setup
from bot.drives.queries import snapshot
from bot.store.tables import Account, Draft, Interview, Job, Notice, Person, Review, now
from rap_core.times.clock_text import span_text

TRYING = {
    *("/plan", "/reschedule", "/undo", "/find", "/why", "/status", "/history", "/results"),
    *("/today", "/late", "/announce", "draft", "redraft", "mend_instead", "both_drafts", "discard"),
    *("away", "away_when", "away_on", "away_for_good", "undo_version", "take_back", "show_draft"),
    *(
        "move",
        "move_to",
        "replace",
        "replace_with",
        "replace_by",
        "late_by",
        "styles",
        "restyle",
        "details",
        "card",
    ),
}
LETTERS = {
    "offer": "glad to offer you",
    "waiting": "You are on our waiting list",
    "regret": "we have no place for you",
    "rejection": "cannot invite you",
    "reinstated": "on the shortlist after all",
}
READING = {"sentence", "upload"}
ANSWERS = ("name", "standing", "busy", "max_load", "max_per_day", "email", "shortlisted")


@dataclass
class State:
    drive: int
    version: int
    answers: dict
    accounts: dict
    imported: set
    plan: dict
    scores: Counter
    before_rebooking: Counter
    """Verdicts on an earlier interview, which the comment keeps once the panel is asked afresh."""
    coordinators: set
    tentative: set
    """Sign-ups that count in no plan yet, which the link of the other role replaces."""

    @classmethod
    def of(cls, session):
        drive = setup.current_drive(session)
        rows = session.execute(select(Person.__table__).filter_by(drive_id=drive.id)).all()
        given = select(Review.candidate_id, Review.round, Review.score).filter_by(drive_id=drive.id)
        comments = select(Review.candidate_id, Review.comment).where(Review.comment != "")
        return cls(
            drive.id,
            drive.version,
            {row.id: {name: getattr(row, name) for name in ANSWERS} for row in rows},
            {row.id: row.account_id for row in rows},
            {row.id for row in rows if row.imported},
            snapshot.published_interviews(session, drive),
            Counter(map(tuple, session.execute(given.where(Review.score.is_not(None))))),
            Counter(
                (id, "interview", int(score))
                for id, comment in session.execute(comments)
                for score in re.findall(r"was rebooked, the score was (\d)", comment)
            ),
            set(session.scalars(select(Account.id).where(Account.appointed.is_not(None)))),
            {
                r.id
                for r in rows
                if not r.imported and (r.standing == "waiting" or r.step == "name")
            },
        )


@dataclass
class Step:
    """What one person did: a command, a button's route, or a kind of text."""

    account: int
    what: str
    link_of: int | None = None
    seen: object = None


def trying_changes_nothing(step, before, after, told):
    """Truths 1 and 7: neither a try, nor a sentence or file that is only read."""
    if step.what in TRYING | READING:
        assert (after.answers, after.plan) == (before.answers, before.plan), step
        assert told == [], (step, told)


def what_a_button_would_confirm(session, shown):
    for button in shown.buttons:
        route, _, arguments = button.data.removeprefix("+").partition(":")
        if route == "publish" and (draft := session.get(Draft, int(arguments.split(":")[0]))):
            return draft.round == "interview" and _places(draft.plan.get("interviews", {}))
        if route == "not_me":
            return "score that you gave here is undone" in shown.message.text
        if route == "confirm_shortlist":
            here = Person.drive_id == setup.current_drive(session).id
            return set(session.scalars(select(Person.id).where(here, Person.proposed)))
    return None


def _places(stored):
    return {
        code: (sorted(one["panel"]), one["room"], one["span"]["start"][:16])
        for code, one in stored.items()
    }


def a_button_confirms_what_it_showed(step, before, after):
    """Truth 2."""
    if step.what == "publish" and after.version > before.version and step.seen:
        published = {
            code: (sorted(one.panel), one.room, one.span.start.isoformat()[:16])
            for code, one in after.plan.items()
        }
        changed = {code for code in published if after.plan[code] != before.plan.get(code)}
        assert {c: published[c] for c in changed} == {c: step.seen.get(c) for c in changed}, step
    chosen, was = ({id for id, p in s.answers.items() if p["shortlisted"]} for s in (after, before))
    if step.what == "confirm_shortlist" and chosen != was:
        assert chosen <= step.seen, step


def a_message_is_true_when_it_leaves(session, person, shown):
    """Truth 3."""
    title = shown.message.title
    theirs = [
        i
        for i in session.scalars(select(Interview).where(Interview.published_in(person.drive)))
        if person is i.candidate or person in i.panel
    ]
    if re.match("Your interview (is on|has moved|has a new)|Reminder: your interview", title):
        assert span_text(theirs[0].span, person.drive.config.zone) in shown.message.whole
    if re.match("Your interview (is cancelled|did not)", title):
        assert theirs == []
    if person.drive.rejection and person.drive.rejection in shown.message.text:
        assert not person.shortlisted, "a rejection reached someone on the shortlist"
    if title.startswith("Your verdict"):
        assert person.standing == "active", "someone who has left was asked for a verdict"
        assert any(interview.end <= now() for interview in theirs)


def a_changed_outcome_reads_as_a_correction(told, person, shown):
    """Truth 3, for letters. `told` has the last one that each account got in each drive."""
    text, reader = shown.message.text, (person.drive_id, person.account_id)
    if outcome := next((name for name, words in LETTERS.items() if words in text), None):
        if told.get(reader, outcome) not in (outcome, "waiting", "reinstated"):
            assert shown.message.title.startswith("Correction"), (told[reader], shown.message)
        told[reader] = outcome


def nothing_given_is_lost(step, before, after):
    """Truth 4. Only a candidate's own erasure takes the scores about them."""
    if after.drive != before.drive:
        return
    gone = before.scores - after.scores - (after.before_rebooking - before.before_rebooking)
    lost = Counter({s: n for s, n in gone.items() if s[0] in after.answers})
    is_replaced = lost.total() == 1 and after.scores.total() == before.scores.total()
    is_chosen = step.what in ("score", "put", "answer", "store") and is_replaced
    is_chosen |= step.what == "not_me" and bool(step.seen)
    assert not lost or is_chosen or step.what in ("merge", "restore_owner"), step
    if step.account not in before.coordinators:
        assert before.imported <= after.answers.keys(), step
        others = [
            id
            for id in before.answers
            if step.account not in (before.accounts[id], after.accounts.get(id))
        ]
        assert [after.answers.get(id) for id in others] == [before.answers[id] for id in others], (
            step
        )


def faults_of(session):
    """Those of the published plan, but for seats that a coordinator is asking stand-ins for."""
    drive = setup.current_drive(session)
    today = snapshot.interview_round(session, drive, now())
    published = session.scalars(select(Interview).where(Interview.published_in(drive))).all()
    if any(getattr(interview, "vacancy", None) for interview in published):
        return []
    return rap_core.validate(today.problem, today.published)


def is_an_alert(shown):
    return bool(re.search("^Draft: |could be placed|I cannot plan", shown.message.whole))


def a_check_is_due(session):
    return session.scalar(select(Job.id).filter_by(account_id=None, task="draft")) is not None


def nothing_is_double_booked(state):
    """No telling makes this fault bearable, so it must never be published."""
    to_come = [one for one in state.plan.values() if one.span.start > now()]
    for one in to_come:
        for other in to_come:
            if one is not other and one.span.overlaps(other.span):
                assert not (one.room and one.room == other.room), (one, other)
                assert not set(one.panel) & set(other.panel), (one, other)


def a_record_passes_only_by_its_link(step, before, after):
    """Truth 6."""
    if after.drive != before.drive or step.account in before.coordinators:
        return
    for id, account in after.accounts.items():
        if account and id in before.accounts and account != before.accounts[id]:
            assert (step.link_of, step.account) == (id, account), step
    if step.link_of:
        for id in before.answers.keys() - after.answers.keys():
            is_own_false_start = before.accounts[id] == step.account and id in before.tentative
            assert is_own_false_start, "a link swallowed a record"


def everyone_was_last_told_the_plan(session, state, last_notices):
    drive = setup.current_drive(session)
    behind = set(session.scalars(select(Notice.person_id).where(Notice.kind == "plan")))
    codes = dict(session.execute(select(Person.id, Person.code).filter_by(drive_id=drive.id)).all())
    for person in session.execute(select(Person.__table__).filter_by(drive_id=drive.id)):
        if person.id in behind or not person.account_id:
            continue
        theirs = [
            one
            for one in state.plan.values()
            if person.code in ([one.candidate] if person.role == "candidate" else one.panel)
        ]
        due = {(int(one.span.start.timestamp()), one.candidate, one.room) for one in theirs}
        told = {(start, codes.get(candidate), room) for start, _, candidate, room, _ in person.told}
        # An erased candidate's interview that has begun leaves the plan, and is news to nobody.
        told = {entry for entry in told if entry[1] or entry[0] > now().timestamp()}
        assert told == due, person.name
        if person.role == "candidate" and theirs and theirs[0].span.start > now():
            said = last_notices.get((person.account_id, person.id), "")
            assert f"{theirs[0].span.start.astimezone(drive.config.zone):%H:%M}" in said, (
                person.name
            )
