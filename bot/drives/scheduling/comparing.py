"""The same drive planned in each style, so that a coordinator can see what each would cost."""

from dataclasses import dataclass, replace

import rap_core
from bot.drives.message import Refusal
from bot.drives.queues.jobs import Request
from bot.drives.scheduling import drafts
from bot.store.tables import Draft, Drive
from rap_core.days import Days, lived
from rap_core.model import Plan, Problem, ProblemError
from rap_core.quality import Quality
from rap_core.styles import STYLES, Style, in_style, style_of, styles_for

SHARE_OF_EFFORT = 0.3
"""Near enough to choose by. The style that is chosen is then planned in full."""


@dataclass(frozen=True)
class Costs:
    style: Style
    is_the_draft: bool
    placed: int
    quality: Quality
    days: Days


def compare(request: Request) -> list[Costs]:
    with request.store.read() as session:
        if not (draft := session.get(Draft, request.arguments["draft"])):
            raise Refusal("That draft has already been published or discarded.")
        proposal = drafts.reopen(session, draft, request.now)
        options = session.get_one(Drive, request.drive_id).config.options
    options, styles = (
        replace(options, effort=options.effort * SHARE_OF_EFFORT),
        styles_for(proposal.problem),
    )
    found = []
    for done, style in enumerate(styles):

        def progress(_: str, share: float, done: int = done, style: Style = style) -> None:
            request.progress(f"Trying {STYLES[style].lower()}", (done + share) / len(styles))

        problem, is_the_draft = (
            in_style(proposal.problem, style),
            style == style_of(proposal.problem),
        )
        try:
            plan = proposal.plan if is_the_draft else rap_core.plan(problem, options, progress)
        except ProblemError as error:
            raise Refusal(f"I cannot plan this as it stands.\n{error}") from None
        found.append(_costs(style, is_the_draft, problem, plan))
    return found


def _costs(style: Style, is_the_draft: bool, problem: Problem, plan: Plan) -> Costs:
    quality = rap_core.measure(problem, plan)
    return Costs(style, is_the_draft, len(plan.interviews), quality, lived(problem, plan))
