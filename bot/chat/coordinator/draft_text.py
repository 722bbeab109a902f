"""A draft in words."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME
from bot.drives.message import Button, Message, draft_button, lines, tap
from bot.drives.notices import invitations
from bot.drives.queries import people
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import drafts
from bot.drives.scheduling.drafts import Proposal
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Draft, Drive, Person, Role, now
from rap_core.model import Interview, LeftOut, Plan
from rap_core.phrases import count, headcount, listed

CHANGES_SHOWN, REASONS_SHOWN = 6, 3


@dataclass(frozen=True)
class Words:
    clock: ReaderClock
    names: Mapping[tuple[Role, str], str]

    @classmethod
    def of(cls, session: Session, drive: Drive, clock: ReaderClock) -> Self:
        everyone = select(Person.role, Person.code, Person.name).filter_by(drive_id=drive.id)
        return cls(clock, {(role, code): name for role, code, name in session.execute(everyone)})

    def name(self, role: Role, code: str) -> str:
        return self.names.get((role, code), "someone who has left")

    def faculty(self, codes: set[str] | tuple[str, ...]) -> str:
        return listed(self.name("faculty", code) for code in sorted(codes))

    def change(self, c: Difference) -> str:
        who = self.name("candidate", c.candidate)
        if c.old is None or c.new is None:
            only = c.new or c.old
            assert only
            what = f"{'new' if c.new else 'cancelled'}, {self._when(only)}".rstrip(", ")
            return f"{who}: {what}, with {self.faculty(only.panel)}"
        when = f"{self._when(c.old)} → {self._when(c.new)}" if c.moved else self._when(c.new)
        seats = f"{self.faculty(c.leaving) or 'nobody'} → {self.faculty(c.joining) or 'nobody'}"
        return lines(
            f"{who}: {when}".rstrip(": "),
            bool(c.leaving or c.joining) and f"   {seats}",
            c.old.room != c.new.room
            and f"   {c.old.room or 'no room'} → {c.new.room or 'no room'}",
        )

    def left_out(self, plan: Plan) -> list[str]:
        """Those who share a reason share an entry."""
        sharing: defaultdict[LeftOut, list[str]] = defaultdict(list)
        for code, why in plan.left_out.items():
            sharing[why].append(self.name("candidate", code))
        return [
            f"{listed(names)}: {why.reason} {why.remedy}".strip() for why, names in sharing.items()
        ]

    def _when(self, interview: Interview) -> str:
        return self.clock.brief(interview.span) if interview.span else ""


def people_told(proposal: Proposal) -> int:
    return len(_told(proposal))


def of(
    session: Session, drive: Drive, draft: Draft, proposal: Proposal, reasons: list[str]
) -> Message:
    words, plan = Words.of(session, drive, ReaderClock.of(drive, None)), proposal.plan
    is_first, is_timed = proposal.base == 0, draft.round == "interview"
    is_mend = not is_first and proposal.change != "plan"
    parts = [
        lines(*reasons[:10]),
        lines(*(_mending(words, proposal) if is_mend else _quality(proposal))),
        _replanning(proposal) if not is_first and not is_mend else "",
        _left_out(words, plan),
        _unplanned(session, drive),
        _unreachable(session, drive, words, proposal),
    ]
    told = headcount(people_told(proposal))
    looks = [
        only_if(is_timed, tap("Timetable", "timetable", draft).below()),
        only_if(not is_first, tap("All changes", "details", draft, "changes", 0).below()),
        only_if(plan.left_out, tap("Left out", "details", draft, "left_out", 0).below()),
        only_if(is_mend and is_timed, tap("Someone is away", "away", 0).below()),
        tap("Discard", "discard", draft),
    ]
    gentler = draft_button("Mend it instead", "repair", draft.round)
    steps = [
        only_if(not is_first and not is_mend, gentler),
        tap(f"Publish to {told}", "publish", draft),
        _insist(proposal),
    ]
    text = "\n\n".join(filter(None, parts))
    return Message(_title(words, proposal, is_mend), text, [*rows(steps, 1), *rows(looks, 2)])


def unchanged(session: Session, drive: Drive, proposal: Proposal, reasons: list[str]) -> Message:
    words = Words.of(session, drive, ReaderClock.of(drive, None))
    gone = drafts.gone_since_last_version(session, drive) if proposal.change == "undo" else []
    if gone:
        title = "That version needs someone who has left"
        hint = "To return to it, take them back."
    elif proposal.change == "undo":
        title = "Nothing can be taken back"
        hint = "The earlier version no longer fits. If someone is free again, say so with /find."
    elif proposal.plan.left_out:
        title, hint = f"Nobody{' else' if proposal.plan.interviews else ''} could be placed", ""
    else:
        title, hint = "Nothing needs to change", "The published plan fits today's answers."
    left_out = _left_out(words, proposal.plan)
    away = only_if(drive.version, tap("Someone is away", "away", 0))
    returns = [tap(f"Take {person.name} back and undo", "take_back", person) for person in gone]
    buttons = rows([*returns, _insist(proposal), away, tap("Settings", "settings"), HOME], 1)
    return Message(title, lines(*reasons[:10], left_out or hint), buttons)


def _title(words: Words, proposal: Proposal, is_mend: bool) -> str:
    plan = proposal.plan
    placed = f"{len(plan.interviews):,} of {len(plan.interviews) + len(plan.left_out):,}"
    if proposal.problem.round == "review":
        return f"Draft: {placed} applications have reviewers"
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
    yield f"Panels cover {quality.coverage:.0%} of the topics that any faculty could cover."
    about = "about " if quality.estimated else ""
    yield f"They match {about}{quality.match_share:.0%} as well as any panels could."
    if quality.wasted_seats:
        wasted = count(quality.wasted_seats, "panelist shares", "panelists share")
        yield f"{wasted} no topic with their candidate {_bound(quality.wasted_bound)}."
    if is_timed:
        yield f"Slots used: {quality.slots_used} {_bound(quality.slots_bound)}."
    span = " to ".join(dict.fromkeys(map(str, (min(loads, default=0), max(loads, default=0)))))
    yield f"Faculty have {span} {'interviews' if is_timed else 'applications'} each."
    yield from proposal.plan.notes


def _bound(least: int) -> str:
    return f"(no plan can have under {least:,})" if least else "(the aim is 0)"


def _mending(words: Words, proposal: Proposal) -> Iterator[str]:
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
    return told


def _insist(proposal: Proposal) -> Button | None:
    """Offered when slots were passed over for want of notice, and someone paid for it."""
    problem = proposal.problem
    passed_over = any(now() < slot.start < (problem.earliest or now()) for slot in problem.slots)
    paid = proposal.plan.left_out or any(change.moved for change in proposal.changes)
    if proposal.insisted or not (passed_over and paid) or proposal.pins:
        return None
    return draft_button("Allow short notice", proposal.change, problem.round, insist=True)
