"""/newdrive: beginning the next drive, and erasing a finished one's candidates."""

from sqlalchemy import func, select

from bot.chat.coordinator import exports, settings
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, STALE, Who, button, command
from bot.chat.turn import Turn
from bot.drives.deciding import stages
from bot.drives.intake import privacy, setup
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import census
from bot.store.tables import Drive, Person
from rap_core.phrases import count


@command("newdrive", Who.COORDINATOR, "Begin the next drive, or erase an old one")
@button("newdrive", Who.COORDINATOR)
def choices(turn: Turn) -> Message:
    drive = turn.drive
    published, over = census.interviews(turn.session, drive)
    with_candidates = select(Person.drive_id).filter_by(role="candidate").distinct()
    stored = select(Drive).where(Drive.id.in_(with_candidates)).order_by(Drive.id.desc()).limit(10)
    erasable = [
        old for old in turn.session.scalars(stored) if old is not drive or published == over
    ]
    others = [
        tap(f"Erase candidates: {old.config.name}", "erase", old.id, False) for old in erasable
    ]
    others = [*filter(None, [exports.way_to_the_past(turn.session, drive)]), *others]
    if published > over:
        text = f"{drive.config.name} still has interviews to come. Try after the last one."
        return Message(text=text, buttons=rows([*others, HOME], 1))
    unfinished = stages.unfinished(turn.session, drive)
    turn.remember(unfinished=unfinished)
    buttons = [
        only_if(unfinished, tap("Finish this one first", "home")),
        tap("Keep faculty, topics and settings", "begin_drive", drive, True),
        tap("Start empty", "begin_drive", drive, False),
        *others,
        only_if(not unfinished, HOME),
    ]
    text = lines(
        f"{drive.config.name} then ends. You can still export it, but nobody can change it.",
        bool(unfinished) and "\n⚠️ It is unfinished:",
        *(f"• {matter}" for matter in unfinished),
    )
    return Message("Begin a new drive?", text, rows(buttons, 1))


@button("begin_drive", Who.COORDINATOR)
def begin(turn: Turn, last: Drive, carry_over: bool) -> Message:
    unfinished = stages.unfinished(turn.session, last)
    if unfinished and unfinished != turn.account.memo.get("unfinished"):
        return choices(turn).adding("This is new since that message, so I have not begun one.")
    turn.drive = setup.start_next_drive(turn.session, last, carry_over)
    return settings.ask(turn, "name", "all")


@button("erase", Who.COORDINATOR)
def erase(turn: Turn, drive_id: int, sure: bool) -> Message:
    drive = turn.session.get(Drive, drive_id) if drive_id <= turn.drive.id else None
    if drive is None:
        raise Refusal(STALE, HOME)
    setup.refuse_while_interviews_remain(turn.session, drive)
    if sure:
        erased = privacy.erase_candidates(turn.session, drive)
        return Message(text=f"Erased: {count(erased, 'candidate')}.", buttons=[[HOME]])
    theirs = select(func.count(Person.id)).filter_by(drive_id=drive.id, role="candidate")
    title = f"Erase {count(turn.session.scalar(theirs) or 0, 'candidate')} of {drive.config.name}?"
    text = lines(
        "Their answers, interviews, scores and outcomes go for good. This cannot be undone.",
        *(f"⚠️ {matter}" for matter in stages.unfinished(turn.session, drive)),
    )
    return Message(
        title, text, [[tap("Yes, erase them", "erase", drive.id, True), tap("No", "home")]]
    )
