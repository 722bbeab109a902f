"""/web: from the chat to a browser, and to a calendar that follows the plan."""

from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.notices import invitations
from bot.drives.queries.links import Links
from bot.drives.web import sign_ins, sign_ups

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
        may_mail = invitations.can_mail(turn.session) and not turn.account.is_on_telegram
        mail = [tap("E-mail me when something waits", "mail_me")] if may_mail else []
        return Message("The live timetable, with this chat", text, [feed, mail, [again, HOME]])
    if turn.person is None:
        raise Refusal(Who.MEMBER.value, HOME)
    text = lines(
        links.own_on_the_web(turn.me.id, turn.me.secret),
        "It works on any device. Whoever has it can answer for you, so do not pass it on.",
    )
    return Message("Your own link", text, [feed, [HOME]])


@button("mail_me", Who.COORDINATOR)
def ask_for_an_address(turn: Turn) -> Message:
    turn.expect("mail_me")
    text = f"Type an e-mail address, or none.\nNow: {turn.account.email or 'none'}"
    return Message("Where shall I write when something waits for you?", text, [[HOME]])


@typed("mail_me", Who.COORDINATOR)
def take_the_address(turn: Turn) -> Message:
    is_none = turn.text.casefold() == "none"
    turn.account.email = "" if is_none else sign_ups.checked_address(turn.text)
    return Message(text=f"Saved: {turn.account.email or 'no e-mail'}.", buttons=[[HOME]])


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
