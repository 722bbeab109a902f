"""/plan: asking for a draft, looking into it, and publishing it."""

from dataclasses import replace
from typing import Literal

from sqlalchemy.orm import Session

from bot.chat.coordinator import draft_text, history, settings
from bot.chat.coordinator.plan_words import Words
from bot.chat.layout import Page
from bot.chat.routes import HOME, PLAN, Who, button, command, finishes
from bot.chat.turn import Turn
from bot.drives import exporting
from bot.drives.message import File, Message, Refusal, draft_button, lines, tap
from bot.drives.queries import census
from bot.drives.queries.premises import NOTHING, Premises, Rescue
from bot.drives.queries.snapshot import Pins
from bot.drives.queues import jobs
from bot.drives.scheduling import drafts, proposing, soundness, undoing
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Change, Draft, Drive, Job, Person, Version, now
from rap_core.model import Round
from rap_core.phrases import headcount

PAGE = 10


@command("plan", Who.COORDINATOR, "Draft a plan (/plan review: reviews)")
def plan(turn: Turn) -> Message | None:
    word = turn.text.casefold().removesuffix("s")
    if word not in ("", "interview", "review"):
        raise Refusal("Type /plan for interviews, or /plan review to have applications read first.")
    if word == "review":
        return draft(turn, "repair" if turn.drive.review_version else "plan", "review", False)
    return draft(turn, "plan", "interview", False)


@button("draft", Who.COORDINATOR)
def draft(
    turn: Turn, change: Literal["plan", "repair", "undo"], round: Round, insist: bool
) -> Message | None:
    return undo(turn, insist) if change == "undo" else begin(turn, change, round, insist)


def undo(turn: Turn, insist: bool) -> Message | None:
    """Draft the undoing of the last change if it is plain which that is, or else ask."""
    versions = undoing.choices(turn.session, turn.drive)
    if not versions:
        raise Refusal("There is no earlier version to return to.", HOME)
    if undoing.is_a_participants(versions[0]):
        return history.undo_which(turn)
    return begin(turn, "undo", insist=insist, premises=Premises(undoing=versions[0].number))


@command("undo", Who.COORDINATOR, "Draft the undoing of a change")
def undo_command(turn: Turn) -> Message | None:
    return undo(turn, False)


@button("undo_version", Who.COORDINATOR)
def undo_version(turn: Turn, number: int, *, returning: Person | None = None) -> Message | None:
    version = turn.session.get(Version, (turn.drive.id, min(number, turn.drive.version + 1)))
    if not version or number < 2 or version.change in undoing.FACTS:
        raise Refusal("That change cannot be undone here.", HOME)
    is_gone = returning and returning.standing == "withdrawn"
    back = (returning.id,) if returning and is_gone else ()
    return begin(turn, "undo", premises=Premises(returning=back, undoing=number))


@button("take_back", Who.COORDINATOR)
def take_back(turn: Turn, person: Person, number: int = 0) -> Message | None:
    return undo_version(turn, number or turn.drive.version, returning=person)


@button("redraft", Who.COORDINATOR)
def redraft(turn: Turn, draft: Draft, insist: bool, rescue: Rescue = "ask") -> Message | None:
    """From today's answers, supposing what this draft supposed."""
    is_mend = draft.change != "plan" and drafts.base_of(turn.drive, draft.round)
    change: Change = "undo" if draft.change == "undo" else "repair" if is_mend else "plan"
    premises = replace(Premises.read(draft.premises), rescue=rescue)
    return begin(turn, change, draft.round, insist, premises, draft.pins)


@button("mend_instead", Who.COORDINATOR)
def mend_instead(turn: Turn, draft: Draft) -> Message | None:
    return begin(turn, "repair", draft.round, draft.insisted, Premises.read(draft.premises))


def begin(
    turn: Turn,
    change: Change,
    round: Round = "interview",
    insist: bool = False,
    premises: Premises = NOTHING,
    pins: Pins | None = None,
) -> Message | None:
    """Have a draft made, or ask for what it needs first."""
    drive, counted = turn.drive, census.census(turn.session, turn.drive)
    if not (counted.active["candidate"] and counted.active["faculty"]) and not drive.version:
        missing = "faculty" if counted.active["candidate"] else "candidates"
        raise Refusal(f"There are no {missing} yet.", tap("Invite people", "invite"))
    if round == "interview" and not drive.slots:
        first = settings.ask(turn, "time_zone", "calendar")
        return first.adding("A plan needs a calendar, so I ask for that first.")
    if round == "interview" and not drive.version:
        if change == "repair":
            raise Refusal("Nothing is published yet, so there is nothing to mend.", PLAN)
        _refuse_if_too_late(drive, insist)
    stage = "Planning" if change == "plan" else "Mending the plan"
    supposed = {"premises": premises.stored, "pins": pins or {}}
    turn.start("draft", stage, change=change, round=round, insist=insist, **supposed)
    return None


def _refuse_if_too_late(drive: Drive, insist: bool) -> None:
    last, days = drive.slots[-1].start, tap("Change the days", "ask", "days", "one")
    if last <= now():
        raise Refusal("All the drive's days have passed.", days)
    if not insist and last < now() + drive.config.notice:
        anyway = draft_button("Plan at short notice", "plan", insist=True)
        raise Refusal(
            f"Every slot is less than {drive.config.notice_hours:g} hours away.", anyway, days
        )


@finishes("draft", "planning", proposing.propose)
def drafted(session: Session, job: Job, proposal: Proposal) -> None:
    drive = session.get_one(Drive, job.drive_id)
    if drafts.is_overtaken(drive, proposal):
        jobs.start_again(session, job)
        return
    reasons = _reasons(session, drive, job, proposal)
    if not (job.account_id or reasons):
        return
    if not proposal.is_worth_publishing:
        drafts.note_unchanged(session, drive, proposal)
        if job.account_id or proposal.plan.left_out:
            jobs.show(session, job, draft_text.unchanged(session, drive, proposal, reasons))
        return
    if job.account_id:
        jobs.show(session, job, Message(text="Your draft is ready."))
    for caption, file in proposal.pictures:
        jobs.follow_up(session, job, Message(text=caption, file=file))
    kept = drafts.keep(session, drive, proposal)
    jobs.follow_up(session, job, draft_text.of(session, drive, kept, proposal, reasons))


def _reasons(session: Session, drive: Drive, job: Job, proposal: Proposal) -> list[str]:
    """Why there is a draft, with each fault of the published plan that is news."""
    given = job.arguments.get("reasons", [])
    if proposal.problem.round == "review" or proposal.change not in drafts.WHOLE:
        return list(given)
    news = soundness.untold(drive, proposal.faults)
    soundness.note_told(drive, proposal.faults)
    if proposal.revision != drive.revision:
        jobs.ask_for_check(session, drive)
    return soundness.with_faults(given, news)


@button("show_draft", Who.COORDINATOR)
def show_draft(turn: Turn, draft: Draft) -> Message:
    proposal = drafts.reopen(turn.session, draft, now())
    return draft_text.of(turn.session, turn.drive, draft, proposal, [])


@button("publish", Who.COORDINATOR)
def publish(turn: Turn, draft: Draft, shown: int | None = None) -> Message:
    proposal, is_published = drafts.publish(turn.session, turn.drive, draft, turn.account, shown)
    if not is_published:
        changed = ["This draft has changed since that message, so nobody was told yet."]
        return draft_text.of(turn.session, turn.drive, draft, proposal, changed)
    told = headcount(draft_text.people_told(proposal))
    if draft.round == "review":
        deadline = turn.drive.review_deadline
        text = lines(
            f"I am telling {told}.",
            deadline is not None and f"The deadline is {turn.clock.moment(deadline)}.",
        )
        buttons = [[tap("Change the deadline", "deadline"), HOME]]
        return Message("The reviews are handed out", text, buttons)
    is_quiet = not (proposal.changes or proposal.vacancies)
    text = lines(
        bool(proposal.changes) and f"I am telling {told}, and will report when that is done.",
        bool(proposal.vacancies) and "I am asking for stand-ins, and will tell you who accepts.",
        is_quiet and "No interview changes, so nobody is told.",
    )
    return Message(f"Version {turn.drive.version} is published", text, [[HOME]]).lasting()


@button("discard", Who.COORDINATOR)
def discard(turn: Turn, draft: Draft) -> Message:
    if draft.base != drafts.base_of(turn.drive, draft.round):
        draft.waiting = False
        text = "That draft is out of date. It was never published."
        return Message(text=text, buttons=[[HOME]])
    turn.session.delete(draft)
    return Message(text="The draft is discarded. Nobody was told.", buttons=[[HOME]])


@button("details", Who.COORDINATOR)
def details(turn: Turn, draft: Draft, what: Literal["changes", "left_out"], number: int) -> Message:
    proposal = drafts.reopen(turn.session, draft, now())
    words = Words.of(turn.session, turn.drive, turn.clock)
    if what == "changes":
        changes = sorted(proposal.changes, key=lambda change: change.start)
        title, entries = "Changes", [words.change(change) for change in changes]
    else:
        title, entries = "Left out", words.left_out(proposal.plan)
    page = Page(number, PAGE, len(entries))
    text = "\n" + "\n\n".join(page.of(entries)) if entries else "None."
    return Message(title, text, [page.links("details", draft, what)])


@button("timetable", Who.COORDINATOR)
def timetable(turn: Turn, draft: Draft) -> None:
    turn.start("timetable", "Drawing the timetable", draft=draft.id)


@finishes("timetable", "files", exporting.timetable)
def drawn(session: Session, job: Job, pages: list[tuple[str, bytes]]) -> None:
    first_only = "These are the first pages. Once it is published, /export has it all."
    is_cut = len(pages) == exporting.MOST_PICTURES
    jobs.show(session, job, Message(text=first_only if is_cut else "The timetable:"))
    for caption, picture in pages:
        jobs.follow_up(session, job, Message(text=caption, file=File("timetable.png", picture)))
