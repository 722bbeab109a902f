"""/web: from the chat to a browser, and to a calendar that follows the plan."""

from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries.links import Links
from bot.drives.web import sign_ins

OFF = "There is no web page for this bot. Whoever runs it can turn one on with RAP_WEB_URL."


@command("web", Who.ANYONE, "Open this in a browser, or on another device")
@button("web", Who.ANYONE)
def web(turn: Turn) -> Message:
    links = _links(turn)
    feed = [tap("Subscribe in my calendar", "feed").below()] if turn.person else []
    if turn.is_coordinator:
        lasts = sign_ins.COORDINATOR_LINK_LASTS
        text = lines(
            sign_ins.coordinators_link(turn.session, turn.account),
            f"It signs one browser in as you, within {lasts.seconds // 60} minutes.",
        )
        again = tap("Another link", "web")
        return Message("The live timetable, with this chat", text, [feed, [again, HOME]])
    if turn.person is None:
        raise Refusal(Who.MEMBER.value, HOME)
    text = lines(
        links.own_on_the_web(turn.me.id, turn.me.secret),
        "It works on any device. Whoever has it can answer for you, so do not pass it on.",
    )
    return Message("Your own link", text, [feed, [HOME]])


@button("feed", Who.MEMBER)
def calendar_feed(turn: Turn) -> Message:
    text = lines(
        _links(turn).calendar_feed(turn.me),
        'Copy it into your calendar, under "Subscribe" or "From URL". It follows every change, '
        "though some calendars look only once a day. It gives your interviews and nothing else.",
    )
    return Message("The address of your calendar", text, [[HOME]])


def _links(turn: Turn) -> Links:
    if not (links := Links.of(turn.session)).web:
        raise Refusal(OFF, HOME)
    return links
