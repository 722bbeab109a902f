"""A draft in words."""

from collections.abc import Iterator

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.chat.coordinator.plan_words import Words, supposed
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME
from bot.drives.message import Button, Message, draft_button, lines, tap
from bot.drives.notices import invitations, new_times
from bot.drives.queries import people
from bot.drives.queries.premises import Premises
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import drafts, undoing
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Draft, Drive, Person, Role, now
from rap_core.days import lived
from rap_core.explain import wishes_met
from rap_core.model import Plan
from rap_core.phrases import count, headcount, listed

CHANGES_SHOWN, REASONS_SHOWN, CAUSES_SHOWN, OTHERS_SHOWN = 6, 3, 10, 2


def people_told(proposal: Proposal) -> int:
    return len(_told(proposal))


def of(
    session: Session, drive: Drive, draft: Draft, proposal: Proposal, reasons: list[str]
) -> Message:
    words, plan = Words.of(session, drive, ReaderClock.of(drive, None)), proposal.plan
    is_mend = proposal.base > 0 and proposal.change != "plan"
    premises = listed(supposed(session, drive, proposal.premises))
    parts = [
        _first_few(reasons),
        premises and f"Once you publish this, {premises}.",
        lines(*_rescue(words, proposal)),
        lines(*(_mending(words, proposal) if is_mend else _quality(proposal))),
        "" if is_mend or draft.round == "review" else lines(*_days(proposal)),
        _replanning(proposal) if proposal.base and not is_mend else "",
        _left_out(words, plan),
        _unplanned(session, drive),
        "" if draft.round == "review" else _not_asked(session, drive),
        _unreachable(session, drive, words, proposal),
    ]
    steps = [*_steps(draft, proposal, is_mend), *_other_drafts(session, drive, draft)]
    buttons = [*rows(steps, 1), *rows(_looks(draft, proposal, is_mend), 2)]
    return Message(_title(words, proposal, is_mend), "\n\n".join(filter(None, parts)), buttons)


def _steps(draft: Draft, proposal: Proposal, is_mend: bool) -> list[Button | None]:
    """What saves the most comes first."""
    asked = len({expert for vacancy in proposal.vacancies for expert in vacancy.experts})
    if asked:
        label = f"Publish, and ask {count(asked, 'free expert')}"
    elif proposal.changes:
        label = f"Publish to {headcount(people_told(proposal))}"
    else:
        label = "Publish: nobody needs telling"
    at_stake, insist = proposal.premises.asking or proposal.premises.short, draft.insisted
    may_go_short = proposal.premises.asking and proposal.problem.rules.panel_size > 1
    return [
        only_if(proposal.base and not is_mend, tap("Mend it instead", "mend_instead", draft)),
        tap(label, "publish", draft, proposal.digest),
        only_if(may_go_short, tap("Go ahead one short", "redraft", draft, insist, "short")),
        only_if(_paid_for_notice(proposal), tap("Allow short notice", "redraft", draft, True)),
        only_if(proposal.change == "undo", tap("Undo another change", "undo_which")),
        only_if(at_stake, tap("Move or cancel them instead", "redraft", draft, insist, "move")),
    ]


def _other_drafts(session: Session, drive: Drive, draft: Draft) -> Iterator[Button]:
    """So that two absences, typed one after the other, can be mended as one."""
    if draft.change == "repair" and draft.round == "interview":
        others = [*drafts.waiting(session, drive), *drafts.stranded(session, drive)]
        for other in others[: 1 + OTHERS_SHOWN]:
            clause = next(supposed(session, drive, Premises.read(other.premises)), None)
            if other is not draft and other.change == "repair" and clause:
                yield tap(f"Also: {clause}", "both_drafts", draft, other)


def _looks(draft: Draft, proposal: Proposal, is_mend: bool) -> list[Button | None]:
    is_timed, has_changes = draft.round == "interview", proposal.base and proposal.changes
    looks = [
        only_if(is_timed, tap("Timetable", "timetable", draft)),
        only_if(has_changes, tap("All changes", "details", draft, "changes", 0)),
        only_if(proposal.plan.left_out, tap("Left out", "details", draft, "left_out", 0)),
        only_if(is_timed and not is_mend, tap("Other styles", "styles", draft)),
        only_if(is_timed and not is_mend, tap("Look someone up", "find")),
        only_if(is_timed and is_mend, tap("Someone is away", "away", 0, draft)),
    ]
    return [*(look and look.below() for look in looks), tap("Discard", "discard", draft)]


def unchanged(session: Session, drive: Drive, proposal: Proposal, reasons: list[str]) -> Message:
    words, number = Words.of(session, drive, ReaderClock.of(drive, None)), proposal.premises.undoing
    gone = undoing.gone_since(session, drive, number) if proposal.change == "undo" else []
    if gone:
        title = "That version needs someone who has left"
        hint = "To return to it, take them back."
    elif proposal.change == "undo":
        title = "Nothing can be taken back"
        hint = lines(*proposal.plan.notes, "If someone is free again, say so with /find.")
    elif proposal.plan.left_out:
        title = f"Nobody{' else' if proposal.plan.interviews else ''} could be placed"
        hint = _left_out(words, proposal.plan)
    else:
        title, hint = "Nothing needs to change", "The published plan fits today's answers."
    buttons = [
        *(tap(f"Take {person.name} back and undo", "take_back", person, number) for person in gone),
        only_if(number, tap("Undo another change", "undo_which")),
        only_if(
            not number and _paid_for_notice(proposal),
            draft_button("Allow short notice", proposal.change, proposal.problem.round, True),
        ),
        only_if(drive.version and not number, tap("Someone is away", "away", 0)),
        only_if(not number, tap("Settings", "settings")),
        HOME,
    ]
    return Message(title, lines(_first_few(reasons), hint), rows(buttons, 1))


def _first_few(reasons: list[str]) -> str:
    more = len(reasons) - CAUSES_SHOWN
    return lines(*reasons[:CAUSES_SHOWN], more > 0 and f"And {more:,} more.")


def _rescue(words: Words, proposal: Proposal) -> Iterator[str]:
    if proposal.vacancies:
        keep = count(len(proposal.vacancies), "interview keeps its", "interviews keep their")
        yield f"{keep} time if a free expert stands in. I seat the first who accepts."
    for vacancy in proposal.vacancies[:CHANGES_SHOWN]:
        who = words.name("candidate", vacancy.candidate)
        when = words.when(proposal.plan.interviews[vacancy.candidate])
        yield f"{who}, {when}: I ask {words.faculty(vacancy.experts) or 'nobody, for none is free'}"
    if short := proposal.premises.short:
        yield f"⚠️ {count(len(short), 'interview goes', 'interviews go')} ahead one short."


def _title(words: Words, proposal: Proposal, is_mend: bool) -> str:
    plan = proposal.plan
    placed = f"{len(plan.interviews):,} of {len(plan.interviews) + len(plan.left_out):,}"
    if proposal.problem.round == "review":
        return f"Draft: {placed} applications have reviewers"
    if proposal.change == "undo":
        changed = count(len(proposal.changes), "interview")
        return f"Draft: version {proposal.premises.undoing} undone, {changed} to change"
    if proposal.vacancies and not proposal.changes:
        return (
            f"Draft: stand-ins for {count(len(proposal.vacancies), 'interview')}, {placed} placed"
        )
    if is_mend:
        return f"Draft: {count(len(proposal.changes), 'interview')} to change, {placed} placed"
    days = words.clock.days(i.span for i in plan.interviews.values() if i.span)
    return f"Draft: {placed} placed, {days}".rstrip(", ")


def _quality(proposal: Proposal) -> Iterator[str]:
    if not (quality := proposal.quality):
        return
    is_timed, loads = proposal.problem.round == "interview", quality.loads.values()
    if quality.no_expert:
        yield f"{count(quality.no_expert, 'candidate')} with no expert on their panel."
    else:
        yield "Everyone who can have an expert on their panel has one."
    if has_topics := any(candidate.topics for candidate in proposal.problem.candidates):
        yield f"Panels cover {quality.coverage:.0%} of the topics that any faculty could cover."
    about = "about " if quality.estimated else ""
    yield f"They match {about}{quality.match_share:.0%} as well as any panels could."
    if quality.wasted_seats:
        wasted = count(quality.wasted_seats, "panelist shares", "panelists share")
        what = "no topic" if has_topics else "no subject"
        unwanted = ", or would rather not meet" * any(not w.wanted for w in proposal.problem.wishes)
        yield f"{wasted} {what} with their candidate{unwanted} {_bound(quality.wasted_bound)}."
    if proposal.problem.score == "fit":
        yield wishes_met(proposal.problem, proposal.plan)
    if is_timed:
        yield f"Slots used: {quality.slots_used} {_bound(quality.slots_bound)}."
    span = " to ".join(dict.fromkeys(map(str, (min(loads, default=0), max(loads, default=0)))))
    yield f"Faculty have {span} {'interviews' if is_timed else 'applications'} each."
    yield from proposal.plan.notes


def _days(proposal: Proposal) -> Iterator[str]:
    """As people will live them. The plan's notes name any hop or guest."""
    days, minutes = (
        lived(proposal.problem, proposal.plan),
        proposal.problem.rules.room_change_minutes,
    )
    if days.sittings and proposal.problem.rules.standing:
        yield f"Panels stay in their rooms, in {count(len(days.sittings), 'sitting')}."
    if days.sittings and len(proposal.problem.rules.rooms) > 1 and minutes and not days.hops:
        yield f"Nobody has under {minutes} minutes to change room."
    if days.duty_days:
        lone = len(days.lone_days)
        alone = f", {lone:,} of them for a single interview" if lone else ""
        yield f"Faculty make {count(days.duty_days, 'visit')} in all{alone}."
        idle = count(days.idle_slots, "free slot")
        yield f"They have {idle} between interviews." if days.idle_slots else "None of them waits."


def _bound(least: int) -> str:
    return f"(no plan can have under {least:,})" if least else "(the aim is 0)"


def _mending(words: Words, proposal: Proposal) -> Iterator[str]:
    if not proposal.changes:
        yield "" if proposal.vacancies else "No interview needs to change."
        return
    changes = sorted(proposal.changes, key=lambda change: (not change.moved, change.start))
    if spans := [i.span for c in changes for i in (c.old, c.new) if i and i.span]:
        moved = sum(change.moved for change in changes)
        who = count(moved, "candidate moves", "candidates move") if moved else "No candidate moves"
        yield f"{who}. Times are in {words.clock.offset(spans[0])}.\n"
    yield from map(words.change, changes[:CHANGES_SHOWN])
    if len(changes) > CHANGES_SHOWN:
        yield f"And {len(changes) - CHANGES_SHOWN:,} more."
    yield f"\nTo be told: {listed(words.name(*who) for who in sorted(_told(proposal)))}."
    if proposal.quality and proposal.quality.no_expert:
        yield f"{count(proposal.quality.no_expert, 'candidate')} with no expert on their panel."
    yield from proposal.plan.notes


def _replanning(proposal: Proposal) -> str:
    moved = count(sum(change.moved for change in proposal.changes), "candidate")
    return (
        f"⚠️ A plan is already published, and this one would move {moved}. "
        "/reschedule keeps all that it can."
    )


def _left_out(words: Words, plan: Plan) -> str:
    entries = words.left_out(plan)
    more = len(entries) > REASONS_SHOWN and "…"
    heading = bool(entries) and f"Left out: {len(plan.left_out):,}"
    return lines(heading, *entries[:REASONS_SHOWN], more)


def _unplanned(session: Session, drive: Drive) -> str:
    first = people.members(session, drive, "unplanned", 3)
    names = listed(
        (person.name for person in first), 3, people.size_of(session, drive, "unplanned")
    )
    return f"Not included, having given no topics: {names}." if first else ""


def _not_asked(session: Session, drive: Drive) -> str:
    silent = headcount(number := new_times.waiting(session, drive))
    return f"⚠️ Taken as free at the new times, having not answered for them: {silent}." * bool(
        number
    )


def _unreachable(session: Session, drive: Drive, words: Words, proposal: Proposal) -> str:
    absent = select(Person.role, Person.code).where(people.in_group(drive, "unreachable"))
    if invitations.can_mail(session):
        absent = absent.where(Person.email == "")
    missed = sorted(_told(proposal) & {(r, code) for r, code in session.execute(absent)})
    names = listed((words.name(*who) for who in missed), 4)
    return f"Cannot be reached: {names}. You will get their messages to forward." if missed else ""


def _told(proposal: Proposal) -> set[tuple[Role, str]]:
    told: set[tuple[Role, str]] = {("faculty", f) for c in proposal.changes for f in c.faculty_told}
    if proposal.problem.round == "interview":
        told.update(("candidate", change.candidate) for change in proposal.changes)
    if proposal.premises.short:
        told.update(("faculty", f) for change in proposal.changes for f in change.left_short)
    return told


def _paid_for_notice(proposal: Proposal) -> bool:
    """Whether slots were passed over for want of notice, and someone paid for it."""
    problem, premises = proposal.problem, proposal.premises
    passed_over = any(now() < slot.start < (problem.earliest or now()) for slot in problem.slots)
    moved = any(change.moved for change in proposal.changes)
    paid = proposal.plan.left_out or moved or premises.asking or premises.short
    return bool(passed_over and paid) and not proposal.insisted and proposal.change in drafts.WHOLE
