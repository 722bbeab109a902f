"""/results: the ranked verdicts, and choosing offers, a waiting list and regrets from them."""

import re
from collections.abc import Iterator

from sqlalchemy.orm import Session

from bot.chat.coordinator import cut, outcome_card
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, Who, asker, button, command, finishes, typed
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, offers, results, reviews, stages, standings
from bot.drives.deciding.standings import Standing
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import census, people
from bot.drives.queues import jobs
from bot.store.tables import Job, Person, Result
from rap_core.phrases import count, listed

NUMBERS = re.compile(
    r"(\d{1,6})(?:\s*offers?)?(?:(?:\s*(?:[,+]|and)\s*|\s+)(\d{1,6})(?:\s*waiting)?)?", re.I
)
"""5, or 5 3, or 5 offers and 3 waiting."""
TOP, MOST_BUTTONS, PAGE = 10, 8, 12
MARKS: dict[Result | None, str] = {"offer": "✅", "waiting": "⏳", "regret": "▫️", None: "❔"}
GROUPS: dict[Result, str] = {"offer": "Offers", "waiting": "Waiting list", "regret": "Regrets"}


@command("results", Who.COORDINATOR, "Rank the interviews, and make offers")
@button("results", Who.COORDINATOR)
def begin(turn: Turn) -> Message | None:
    if turn.text and not NUMBERS.fullmatch(turn.text):
        raise Refusal("Type how many offers, and how many wait, as in /results 5 3.")
    _, over = census.interviews(turn.session, turn.drive)
    if not (over or "interview" in reviews.progress(turn.session, turn.drive)):
        raise Refusal("There are no verdicts yet. I ask each panel after its interview.", HOME)
    if turn.text:
        return numbers_or_name(turn)
    turn.expect("results")
    turn.start("results", "Ranking", round="interview")
    return None


@typed("results", Who.COORDINATOR)
def numbers_or_name(turn: Turn) -> Message | None:
    if numbers := NUMBERS.fullmatch(turn.text):
        if numbers[2] is None:
            return how_many_wait(turn, int(numbers[1]))
        choose(turn, int(numbers[1]), int(numbers[2]))
        return None
    found = people.find(turn.session, turn.drive, turn.text, "candidate")
    if len(found) == 1:
        return outcome_card.card(turn, found[0])
    turn.expect("results")
    buttons = [tap(label, "result", person) for person, label in people.labels(found).items()]
    title = "Whom do you mean?" if found else "No candidate has that name"
    return Message(
        title, "Type a name, or two numbers.", rows([*buttons, tap("‹ Back", "chosen")], 1)
    )


@button("offer_best", Who.COORDINATOR)
def how_many_wait(turn: Turn, offered: int) -> Message:
    turn.expect("wait_best", offered)
    others = max(len(results.without_result(turn.session, turn.drive)) - offered, 0)
    sizes = [
        tap(str(n or "Nobody"), "wait_best", offered, n)
        for n in range(min(others, MOST_BUTTONS - 1) + 1)
    ]
    text = f"After {count(offered, 'offer')}. Tap or type a number. The rest get regrets."
    return Message(
        "How many go on the waiting list?", text, [*rows(sizes, 4), [tap("‹ Back", "results")]]
    )


@typed("wait_best", Who.COORDINATOR)
def typed_waiting(turn: Turn, offered: int) -> Message | None:
    numbers = NUMBERS.fullmatch(turn.text)
    if not numbers:
        return how_many_wait(turn, offered).adding("That is not a number.")
    if numbers[2]:
        return numbers_or_name(turn)
    choose(turn, offered, int(numbers[1]))
    return None


@button("wait_best", Who.COORDINATOR)
def choose(turn: Turn, offered: int, waiting: int) -> None:
    turn.expect("results")
    turn.start("results", "Ranking", round="interview", numbers=[offered, waiting], file=False)


@button("chosen", Who.COORDINATOR)
def chosen(turn: Turn) -> None:
    turn.expect("results")
    turn.start("results", "Ranking", round="interview", file=False)


@finishes("results", "files", standings.ranking)
def ranked(session: Session, job: Job, table: list[Standing]) -> None:
    turn, scored = asker(session, job), [standing.id for standing in table if standing.given]
    shortfall = ""
    if numbers := job.arguments.get("numbers"):
        results.choose_the_best(session, turn.drive, scored, *numbers)
        if sum(numbers) > len(scored):
            shortfall = f"You asked for {sum(numbers):,}, but only {len(scored):,} have a verdict."
    picks = {choice.candidate_id: choice.result for choice in results.choices(session, turn.drive)}
    screen = _as_chosen(turn, table, picks) if picks else _to_choose(turn, table)
    screen = screen.adding(shortfall) if shortfall else screen
    if not job.arguments.get("file", True):
        jobs.show(session, job, screen)
        return
    offered = {id for id, result in picks.items() if result == "offer"}
    jobs.show(session, job, Message(text="The whole ranking is in this file."))
    jobs.follow_up(session, job, Message(file=standings.as_file(table, "interview", offered)))
    jobs.follow_up(session, job, screen)


def _to_choose(turn: Turn, table: list[Standing]) -> Message:
    scored = [standing for standing in table if standing.given]
    missing = sum(standing.missing for standing in table)
    text = lines(
        *(cut.line(place, standing) for place, standing in enumerate(scored[:TOP], 1)),
        *cut.doubts(table, (), "Verdicts"),
        missing and f"Still missing: {count(missing, 'verdict')}. /nudge reminds the panelists.",
        *_interviews_to_come(turn),
        "\nHow many get an offer? Tap or type a number. Nobody is told until you send it."
        if scored
        else "\nType a name to choose their result without a verdict.",
    )
    sizes = [
        tap(count(n, "offer"), "offer_best", n)
        for n in range(1, min(len(scored), MOST_BUTTONS) + 1)
    ]
    return Message(f"Results of {count(len(table), 'interview')}", text, [*rows(sizes, 4), [HOME]])


def _as_chosen(turn: Turn, table: list[Standing], picks: dict[int, Result]) -> Message:
    session, drive = turn.session, turn.drive
    offered = {id for id, result in picks.items() if result == "offer"}
    unsent, unchosen = results.unsent(session, drive), results.unchosen(session, drive)
    kept = {id for id, result in picks.items() if result != "regret"}
    tied = standings.tied_at_the_cut(table, kept) if kept != offered else []
    sent = list(stages.sent_so_far(session, drive))
    text = lines(
        *(
            f"{MARKS[r]} {GROUPS[r]}, not sent: {_named(turn, group)}."
            for r, group in unsent.items()
        ),
        *sent,
        bool(unchosen) and f"{MARKS[None]} Nothing chosen yet: {_named(turn, unchosen)}.",
        " ",
        *cut.around(table, offered, lambda standing: MARKS[picks.get(standing.id)]),
        *cut.doubts(table, offered, "Verdicts"),
        bool(tied)
        and f"⚠️ Tied at the end of the waiting list: {listed((s.label for s in tied), 4)}.",
        *_interviews_to_come(turn),
        "\nTo change it, type a name, or how many offers and how many wait, such as 5 3.",
    )
    buttons = [
        only_if(unsent, stages.SEND),
        tap("Change someone's result", "result_list", 0),
        only_if(unchosen, tap(f"Choose regrets for the other {len(unchosen):,}", "regret_rest")),
        only_if(sent, offers.OVERVIEW),
        HOME,
    ]
    return Message(f"Results of {count(len(table), 'interview')}", text, rows(buttons, 1))


def _named(turn: Turn, group: list[Person]) -> str:
    names = people.told_apart(turn.session, (person.id for person in group[:TOP]))
    return listed((names[person.id] for person in group[:TOP]), TOP, len(group))


def _interviews_to_come(turn: Turn) -> Iterator[str]:
    published, over = census.interviews(turn.session, turn.drive)
    if published > over:
        yield f"⚠️ Still to come: {count(published - over, 'interview')}."


@button("regret_rest", Who.COORDINATOR)
def regret_the_rest(turn: Turn) -> None:
    """For those with no verdict, such as someone who did not come. It sends nothing."""
    for candidate in results.unchosen(turn.session, turn.drive):
        results.choose(turn.session, candidate, "regret")
    chosen(turn)


@button("result_list", Who.COORDINATOR)
def everyone(turn: Turn, number: int) -> Message:
    turn.expect("results")
    by_result = sorted(
        results.choices(turn.session, turn.drive), key=lambda c: results.RESULTS.index(c.result)
    )
    picks: list[tuple[Person, Result | None]] = [(c.candidate, c.result) for c in by_result]
    picks += [(person, None) for person in results.unchosen(turn.session, turn.drive)]
    page, sent = Page(number, PAGE, len(picks)), decisions.all_current(turn.session, turn.drive)
    names = people.told_apart(turn.session, (person.id for person, _ in page.of(picks)))

    def entry(person: Person, result: Result | None) -> Button:
        decision = sent.get(person.id)
        state = f", {decision.reply or 'sent'}" if decision and decision.outcome == result else ""
        return tap(f"{MARKS[result]} {names[person.id]}{state}", "result", person)

    buttons = rows((entry(*pick) for pick in page.of(picks)), 1)
    text = f"{MARKS['offer']} offer, {MARKS['waiting']} waiting list, {MARKS['regret']} regret"
    return Message(
        "Whose result?", text, [*buttons, page.links("result_list"), [tap("Done", "chosen")]]
    )
