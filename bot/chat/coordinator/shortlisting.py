"""/shortlist: ranking applications, choosing, and confirming."""

import re
from collections.abc import Iterator
from math import ceil

from sqlalchemy.orm import Session

from bot.chat.coordinator import cut, uploads
from bot.chat.coordinator.setting_table import days_ahead
from bot.chat.layout import only_if, rows, ticked
from bot.chat.routes import HOME, Who, asker, button, command, finishes, sent, typed
from bot.chat.turn import Turn
from bot.drives.deciding import reviews, shortlist, standings
from bot.drives.deciding.standings import Standing
from bot.drives.intake import importing
from bot.drives.message import Button, Message, Refusal, draft_button, lines, tap
from bot.drives.queries import people
from bot.drives.queues import jobs
from bot.store.tables import Drive, Job, Person
from rap_core.files import Issue
from rap_core.phrases import count, listed

NAMES_SHOWN = 30
SIZE = re.compile(r"(\d{1,7}(?:\.\d+)?)\s*(%?)")


@command("shortlist", Who.COORDINATOR, "Rank and choose: /shortlist 120, or 15%")
@button("shortlist", Who.COORDINATOR)
def begin(turn: Turn) -> Message | None:
    if turn.text and not SIZE.fullmatch(turn.text):
        raise Refusal("Type how many to take, as in /shortlist 120 or /shortlist 15%.")
    turn.expect("shortlist")
    if turn.text or shortlist.proposed_count(turn.session, turn.drive):
        turn.start("shortlist", "Ranking", round="review", size=turn.text)
        return None
    given, asked = reviews.progress(turn.session, turn.drive).get("review", (0, 0))
    text = lines(
        f"{given:,} of {count(asked, 'review')} are in."
        if asked
        else "No reviews yet: /plan review starts them.",
        "Type a number or a share, such as 120 or 15%.",
        "Or type a name to add, or send your own list as a file.",
    )
    return Message("How many go on the shortlist?", text, [[HOME]])


@typed("shortlist", Who.COORDINATOR)
def size_or_name(turn: Turn) -> Message | None:
    if SIZE.fullmatch(turn.text):
        return begin(turn)
    return _ticks(turn, people.find(turn.session, turn.drive, turn.text, "candidate"))


@button("propose", Who.COORDINATOR)
def propose(turn: Turn, candidate: Person, proposed: bool) -> Message:
    candidate.proposed = proposed and candidate.role == "candidate"
    return _ticks(turn, [candidate])


def _ticks(turn: Turn, found: list[Person]) -> Message:
    turn.expect("shortlist")
    ticks = [
        tap(ticked(label, p.proposed), "propose", p, not p.proposed)
        for p, label in people.labels(found).items()
    ]
    size = shortlist.proposed_count(turn.session, turn.drive)
    hint = "Tap to add or remove, or type another name." if found else "No candidate has that name."
    return Message(
        f"Shortlist to confirm: {size:,}", hint, rows([*ticks, tap("Done", "shortlist")], 1)
    )


@sent("shortlist", Who.COORDINATOR)
def own_list(turn: Turn) -> None:
    turn.expect("shortlist")
    turn.start("own_shortlist", "Reading your list", **turn.attachment(), answers={})


@finishes("own_shortlist", "files", importing.read_shortlist)
def own_list_read(session: Session, job: Job, read: list[int] | tuple[Issue, ...]) -> None:
    if isinstance(read, tuple):
        jobs.show(session, job, uploads.question(asker(session, job), job, read))
        return
    shortlist.propose(session, session.get_one(Drive, job.drive_id), read)
    buttons = [[tap("See it and confirm", "shortlist")]]
    jobs.show(session, job, Message(f"Your list has {count(len(read), 'candidate')}", "", buttons))


@finishes("shortlist", "files", standings.ranking)
def ranked(session: Session, job: Job, table: list[Standing]) -> None:
    drive = session.get_one(Drive, job.drive_id)
    shortfall = ""
    if size := SIZE.fullmatch(job.arguments["size"]):
        scored = [standing.id for standing in table if standing.given]
        if not scored:
            raise Refusal("No application has a score yet. /plan review hands them out.", HOME)
        wanted = ceil(float(size[1]) * (len(table) / 100 if size[2] else 1) - 1e-9)
        if wanted > len(scored):
            shortfall = f"You asked for {wanted:,}, but only {len(scored):,} have a score."
        shortlist.propose(session, drive, scored[:wanted])
    # A colleague may have changed the list while it was being ranked.
    proposed = set(shortlist.proposed_ids(session, drive))
    chosen = len(proposed)
    is_confirmed = shortlist.is_confirmed(session, drive) and not shortlist.unweighed(
        session, drive
    )
    digest = shortlist.proposal_digest(session, drive)
    confirmation = tap(f"Confirm these {chosen:,}", "confirm_shortlist", digest)
    buttons = [
        _plan_button(drive) if is_confirmed else confirmation,
        only_if(is_confirmed, tap("Prepare rejections", "rejections")),
        HOME,
    ]
    hint = "\nTo change it, type a name or another number, or send your own list."
    title = f"Shortlist: {chosen:,} of {len(table):,}{', confirmed' * is_confirmed}"
    jobs.show(session, job, Message(text="The whole ranking is in this file."))
    jobs.follow_up(session, job, Message(file=standings.as_file(table, "review", proposed)))
    findings = [*cut.around(table, proposed, lambda s: "✅" if s.id in proposed else "▫️")]
    findings += cut.doubts(table, proposed, "Reviews")
    text = lines(shortfall, *findings, *_warnings(session, drive), hint)
    jobs.follow_up(session, job, Message(title, text, rows(buttons, 1)))


def _plan_button(drive: Drive) -> Button:
    return draft_button("Plan the interviews", "repair" if drive.version else "plan")


def _warnings(session: Session, drive: Drive) -> Iterator[str]:
    if names := shortlist.proposed_though_rejected(session, drive):
        yield (
            f"⚠️ On it, but already sent a rejection: {listed(names, 4)}. "
            "Confirming takes it back, with a correction if it may have reached them."
        )
    if names := shortlist.proposed_though_twin_rejected(session, drive):
        yield f"⚠️ On it, but rejected under what may be a second record: {listed(names, 4)}."
    if names := shortlist.unweighed(session, drive):
        yield f"⚠️ Not on it, and new since it was confirmed: {listed(names, 4)}."
    if names := shortlist.placed_though_not_proposed(session, drive):
        yield f"⚠️ Not on it, so will lose a published interview: {listed(names, 4)}."


@button("confirm_shortlist", Who.COORDINATOR)
def confirm(turn: Turn, digest: int) -> Message:
    size = shortlist.proposed_count(turn.session, turn.drive)
    if digest != shortlist.proposal_digest(turn.session, turn.drive):
        return _as_it_is_now(turn, size)
    reinstated = listed(shortlist.proposed_though_rejected(turn.session, turn.drive), 4)
    shortlist.confirm(turn.session, turn.drive, turn.account)
    buttons = rows([_plan_button(turn.drive), tap("Prepare rejections", "rejections"), HOME], 1)
    title = f"The shortlist of {size:,} is confirmed"
    text = (
        f"Rejection taken back: {reinstated}." if reinstated else "Nobody has been told anything."
    )
    return Message(title, text, buttons)


def _as_it_is_now(turn: Turn, size: int) -> Message:
    names = shortlist.proposed_names(turn.session, turn.drive)
    text = lines(
        "The shortlist has changed since that message, or may have, so nothing was confirmed.",
        f"It now has {listed(names, NAMES_SHOWN)}." if names else "It is now empty.",
        *_warnings(turn.session, turn.drive),
    )
    digest = shortlist.proposal_digest(turn.session, turn.drive)
    again = tap(f"Confirm these {size:,}", "confirm_shortlist", digest)
    buttons = [only_if(0 < size <= NAMES_SHOWN, again), tap("See it", "shortlist")]
    return Message(f"Shortlist to confirm: {size:,}", text, rows(buttons, 1))


@button("deadline", Who.COORDINATOR)
@typed("deadline", Who.COORDINATOR)
def deadline(turn: Turn) -> Message:
    drive = turn.drive
    if not turn.text:
        turn.expect("deadline")
        text = "Type a day, such as 20 June. They have until the end of it."
        return Message("By when should reviews be done?", text, [[HOME]])
    try:
        day = days_ahead(turn.text, drive.config)[-1]
    except ValueError as error:
        raise Refusal(str(error)) from None
    due = reviews.set_deadline(turn.session, drive, day)
    return Message(text=f"Saved: reviews are due by {turn.clock.moment(due)}.", buttons=[[HOME]])
