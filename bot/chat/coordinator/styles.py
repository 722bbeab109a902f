"""A draft's other styles side by side: best-matched panels, standing panels, fewest days."""

from dataclasses import replace

from sqlalchemy.orm import Session

from bot.chat.coordinator import planning
from bot.chat.layout import rows
from bot.chat.routes import Who, button, finishes
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries.premises import Premises
from bot.drives.queues import jobs
from bot.drives.scheduling import comparing
from bot.drives.scheduling.comparing import Costs
from bot.store.tables import Draft, Job
from rap_core.phrases import count
from rap_core.styles import STYLES, Style


@button("styles", Who.COORDINATOR)
def styles(turn: Turn, draft: Draft) -> None:
    if draft.round != "interview":
        raise Refusal("Reviews have no days, and so no styles.")
    turn.start("styles", "Trying the other styles", draft=draft.id)


@finishes("styles", "planning", comparing.compare)
def compared(session: Session, job: Job, found: list[Costs]) -> None:
    offers = [
        tap(f"Draft: {STYLES[costs.style].lower()}", "restyle", job.arguments["draft"], costs.style)
        for costs in found
        if not costs.is_the_draft
    ]
    back = tap("Keep this draft", "show_draft", job.arguments["draft"])
    text = "\n\n".join(
        ["The others are quick tries, and may come out a little better.", *map(_entry, found)]
    )
    jobs.show(session, job, Message("Styles", text, rows([*offers, back], 1)))


@button("restyle", Who.COORDINATOR)
def restyle(turn: Turn, draft: Draft, style: Style) -> Message | None:
    premises = replace(Premises.read(draft.premises), style=style)
    return planning.begin(turn, "plan", "interview", draft.insisted, premises, draft.pins)


def _entry(costs: Costs) -> str:
    days, quality = costs.days, costs.quality
    return lines(
        f"{STYLES[costs.style]}{' (this draft)' if costs.is_the_draft else ''}",
        f"{costs.placed:,} placed in {count(len(days.days), 'day')}, "
        f"match {quality.match_share:.0%}, {quality.no_expert:,} with no expert",
        f"{count(days.reshuffles, 'change')} of panel in a room, "
        f"{count(len(days.hops), 'rushed change')} of room",
        f"Faculty make {count(days.duty_days, 'visit')}, "
        f"with {count(days.idle_slots, 'free slot')} between interviews",
    )
