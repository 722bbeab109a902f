"""/plan: asking for a draft, looking into it, and publishing it."""

from typing import Literal

from sqlalchemy.orm import Session

from bot.chat.coordinator import draft_text, settings
from bot.chat.layout import Page
from bot.chat.routes import HOME, PLAN, Who, button, command, finishes
from bot.chat.turn import Turn
from bot.drives import exporting
from bot.drives.message import File, Message, Refusal, draft_button, lines, tap
from bot.drives.queries import census
from bot.drives.queues import jobs
from bot.drives.scheduling import drafts
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Draft, Drive, Job, now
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
    drive, counted = turn.drive, census.census(turn.session, turn.drive)
    if not (counted.active["candidate"] and counted.active["faculty"]) and not drive.version:
        missing = "faculty" if counted.active["candidate"] else "candidates"
        raise Refusal(f"There are no {missing} yet.", tap("Invite people", "invite"))
    if change == "undo" and (drive.version < 2 or round == "review"):
        raise Refusal("There is no earlier version to return to.", HOME)
    if round == "interview" and not drive.slots:
        first = settings.ask(turn, "time_zone", "calendar")
        return first.adding("A plan needs a calendar, so I ask for that first.")
    if round == "interview" and not drive.version:
        if change == "repair":
            first_plan = PLAN
            raise Refusal("Nothing is published yet, so there is nothing to mend.", first_plan)
        _refuse_if_too_late(drive, insist)
    stage = "Planning" if change == "plan" else "Mending the plan"
    turn.start("draft", stage, change=change, round=round, insist=insist)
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


@finishes("draft", "planning", drafts.propose)
def drafted(session: Session, job: Job, proposal: Proposal) -> None:
    drive = session.get_one(Drive, job.drive_id)
    reasons = job.arguments.get("reasons", [])
    if drafts.is_overtaken(drive, proposal):
        jobs.start_again(session, job)
        return
    if not proposal.changes:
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


@button("publish", Who.COORDINATOR)
def publish(turn: Turn, draft: Draft) -> Message:
    proposal = drafts.publish(turn.session, turn.drive, draft, turn.account)
    told = headcount(draft_text.people_told(proposal))
    if draft.round == "review":
        deadline = turn.drive.review_deadline
        text = lines(
            f"I am telling {told}.",
            deadline is not None and f"The deadline is {turn.clock.moment(deadline)}.",
        )
        buttons = [[tap("Change the deadline", "deadline"), HOME]]
        return Message("The reviews are handed out", text, buttons)
    text = f"I am telling {told}, and will report when that is done."
    return Message(f"Version {turn.drive.version} is published", text, [[HOME]]).lasting()


@button("discard", Who.COORDINATOR)
def discard(turn: Turn, draft: Draft) -> Message:
    turn.session.delete(draft)
    return Message(text="The draft is discarded. Nobody was told.", buttons=[[HOME]])


@button("details", Who.COORDINATOR)
def details(turn: Turn, draft: Draft, what: Literal["changes", "left_out"], number: int) -> Message:
    proposal = drafts.reopen(turn.session, draft, now())
    words = draft_text.Words.of(turn.session, turn.drive, turn.clock)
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
