"""A file from a coordinator: questions, then a preview, then all of it or nothing."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.chat.coordinator import upload_text
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, MEND, Who, asker, button, finishes
from bot.chat.turn import Turn
from bot.drives.intake import handover, importing, merging
from bot.drives.intake.comparing import ADD_ANYWAY, Intake
from bot.drives.message import File, Message, Refusal, lines, shortened, tap
from bot.drives.notices import new_times
from bot.drives.queues import jobs
from bot.store.tables import Job, Person
from rap_core.files import Issue
from rap_core.phrases import headcount, listed

ISSUES_SHOWN, CHOICES_SHOWN, UPLOADS_KEPT = 8, 20, 10
ERASED_OFFERED = 3
NO_TABLES = (".pdf", ".doc", ".docx", ".odt", ".jpg", ".jpeg", ".png")
READING = "Reading your file"
PICTURE = "Who can come when, as I read the file."
LONGEST_PREVIEW = 3_600  # with its title, it still fits one message


def received(turn: Turn) -> None:
    attachment = turn.attachment()
    if attachment["name"].lower().endswith(NO_TABLES):
        raise Refusal("I need a spreadsheet: CSV, TSV, XLSX, XLS or ODS.")
    turn.queue("upload", READING, **attachment, answers={})


@finishes("upload", "files", importing.read_upload)
def read(session: Session, job: Job, result: Intake | tuple[Issue, ...]) -> None:
    turn = asker(session, job)
    if not isinstance(result, Intake):
        screen = question(turn, job, result)
    elif job.arguments.get("listing"):
        jobs.follow_up(session, job, Message(file=upload_text.whole_list(turn, result)))
        screen = Message(
            text="Here is everyone whom the file adds or changes. Nothing is stored yet."
        )
    elif result.is_as_shown(job.arguments.get("confirmed")):
        importing.take_in(session, turn.drive, result, turn.account)
        screen = _stored(turn, job, result)
    else:
        screen = _preview(turn, job, result)
        if result.picture:  # before the preview, so that its buttons come last
            jobs.show(session, job, Message(text=f"I have read {job.arguments['name']}."))
            picture = File("availability.png", result.picture)
            jobs.follow_up(session, job, Message(text=PICTURE, file=picture))
            jobs.follow_up(session, job, screen)
            return
    jobs.show(session, job, screen)


def _stored(turn: Turn, job: Job, intake: Intake) -> Message:
    """An account that had opened a link to a wrong address may be a stranger's."""
    readdressed = set(intake.readdressed)
    joined = select(Person).where(Person.drive_id == job.drive_id, Person.account_id.is_not(None))
    held = (
        [p for p in turn.session.scalars(joined) if (p.role, p.code) in readdressed]
        if readdressed
        else []
    )
    unasked = new_times.waiting(turn.session, turn.drive) if intake.config or intake.slots else 0
    text = lines(
        *intake.summary,
        len(readdressed) > len(held) and "Those with a corrected address have a new link.",
        *(
            f"{p.name}: link opened by {p.account.name or 'someone'}, who stays connected."
            for p in held[:ISSUES_SHOWN]
            if p.account
        ),
        len(held) > ISSUES_SHOWN and f"So were {len(held) - ISSUES_SHOWN:,} more: see /find.",
        unasked and f"{headcount(unasked)} answered before there were these times.",
    )
    buttons = [
        *(handover.owner_button(p, f"That is not {p.name}").below() for p in held[:ISSUES_SHOWN]),
        only_if(unasked, tap("Ask them now", "ask_again").below()),
        only_if(turn.drive.version, MEND),
        only_if(intake.new or len(readdressed) > len(held), tap("Invite them", "invite")),
        only_if(
            intake.new and merging.likely_pairs(turn.session, turn.drive),
            tap("Listed twice?", "twins"),
        ),
        HOME,
    ]
    return Message(f"Stored: {job.arguments['name']}", text, rows(buttons, 1))


def question(turn: Turn, job: Job, issues: Sequence[Issue]) -> Message:
    """Faults come first, since mending the file may settle the questions too."""
    name, asked = job.arguments["name"], issues[0]
    if not asked.key:
        faults = [issue for issue in issues if not issue.key]
        text = f"Nothing was stored. Please mend it and send it again.\n\n{_issues_text(faults)}"
        return Message(f"I cannot take {name}", text, [[HOME]])
    _keep(turn, job, task=job.task, key=asked.key, choices=asked.choices)
    choices = asked.choices[:CHOICES_SHOWN]
    here = select(Person.code, Person.name).filter_by(drive_id=job.drive_id)
    names = {c: name for c, name in turn.session.execute(here.where(Person.code.in_(choices)))}
    labels = (f"{names[c]} ({c})" if c in names else c[:1].upper() + c[1:] for c in choices)
    offers = [tap(label, "settle", job.id, n) for n, label in enumerate(labels)]
    more = sum(bool(issue.key) for issue in issues) - 1
    text = lines(asked.where, asked.message, more and f"\nQuestions after this one: {more}.")
    return Message(
        f"A question about {name}", text, [*rows(offers), [tap("Drop this file", "home")]]
    )


def _preview(turn: Turn, job: Job, intake: Intake) -> Message:
    _keep(turn, job, digest=intake.digest, erased=list(intake.erased)[:ERASED_OFFERED])
    kept = (
        "I overwrite what these answered in chat"
        if intake.overwrite
        else "These answered otherwise in chat, and keep their answers"
    )
    changes = lines(
        "confirmed" in job.arguments and "The drive has changed since the last preview.",
        f"Read as: {listed(intake.tables)}.",
        *intake.summary,
        *upload_text.settings(turn, intake),
        *upload_text.who(turn, intake),
        bool(intake.kept) and f"{kept}: {listed(intake.kept, 5)}.",
    )
    doubts = lines(
        bool(intake.notes) and f"\nPlease check:\n{_issues_text(intake.notes)}",
        bool(intake.refused) and f"\nRefused:\n{_issues_text(intake.refused)}",
        "\nThere is nothing new to store." if intake.is_empty else "\nNothing is stored yet.",
    )
    room = LONGEST_PREVIEW - len(changes) - len(doubts)
    text = lines(changes, *upload_text.samples(intake, room), doubts)
    buttons = [
        only_if(not intake.is_empty, tap("Store it", "store", job.id)),
        only_if(
            intake.kept and not intake.overwrite,
            tap("Overwrite their answers", "overwrite", job.id),
        ),
        *(
            tap(f"Add {name} anyway", "add_anyway", job.id, n)
            for n, name in enumerate(list(intake.erased.values())[:ERASED_OFFERED])
        ),
        only_if(
            upload_text.is_cut_short(intake),
            tap("List every change", "list_changes", job.id).below(),
        ),
        HOME if intake.is_empty else tap("Drop this file", "home"),
    ]
    return Message(f"Preview of {job.arguments['name']}", text, rows(buttons, 1))


@button("settle", Who.COORDINATOR)
def settle(turn: Turn, upload: int, choice: int) -> None:
    kept = _take_back(turn, upload)
    if choice >= len(kept.get("choices", ())):
        raise Refusal("That is not one of the choices.")
    answers = kept["arguments"]["answers"] | {kept["key"]: kept["choices"][choice]}
    turn.queue(kept["task"], READING, **kept["arguments"] | {"answers": answers})


@button("overwrite", Who.COORDINATOR)
def overwrite(turn: Turn, upload: int) -> None:
    turn.queue("upload", READING, **_take_back(turn, upload)["arguments"] | {"overwrite": True})


@button("add_anyway", Who.COORDINATOR)
def add_anyway(turn: Turn, upload: int, choice: int) -> None:
    """For a row that looks like someone erased, and is a namesake or has applied again."""
    kept = _take_back(turn, upload)
    answers = dict.fromkeys(kept.get("erased", ())[choice : choice + 1], ADD_ANYWAY)
    answers |= kept["arguments"]["answers"]
    turn.queue("upload", READING, **kept["arguments"] | {"answers": answers})


@button("list_changes", Who.COORDINATOR)
def list_changes(turn: Turn, upload: int) -> None:
    """The preview stays open."""
    turn.queue("upload", READING, **_kept(turn, upload)["arguments"] | {"listing": True})


@button("store", Who.COORDINATOR)
def store(turn: Turn, upload: int) -> None:
    """The file is read again, against the drive as it is now."""
    kept = _take_back(turn, upload)
    shown = kept.get("digest", kept.get("counts"))
    turn.queue("upload", "Storing", **kept["arguments"], confirmed=shown)


def _issues_text(issues: Sequence[Issue]) -> str:
    more = len(issues) - ISSUES_SHOWN
    shown = (f"• {shortened(str(issue), 300)}" for issue in issues[:ISSUES_SHOWN])
    return lines(*shown, more > 0 and f"And {more:,} more.")


def _keep(turn: Turn, job: Job, **state: Any) -> None:
    arguments = {
        name: value for name, value in job.arguments.items() if name not in ("confirmed", "listing")
    }
    earlier = list(turn.account.memo.get("uploads", {}).items())[-UPLOADS_KEPT:]
    turn.remember(uploads=dict(earlier) | {str(job.id): {"arguments": arguments, **state}})


def _kept(turn: Turn, upload: int) -> dict[str, Any]:
    kept: dict[str, Any] | None = turn.account.memo.get("uploads", {}).get(str(upload))
    if kept is None:
        raise Refusal("That preview has been dealt with. To import the file again, send it again.")
    return kept


def _take_back(turn: Turn, upload: int) -> dict[str, Any]:
    kept, uploads = _kept(turn, upload), turn.account.memo["uploads"]
    turn.remember(uploads={id: other for id, other in uploads.items() if id != str(upload)})
    return kept
