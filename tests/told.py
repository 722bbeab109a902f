"""Whether what people were last told in chat is the plan."""

import re

from bot.store.tables import now
from rap_core.times.clock_text import hours_text, span_text

ABOUT_THE_PLAN = re.compile(r"Your interview|You have \d+ interview|Reminder: your")


def notices_to(user):
    return [message.text for message in user.messages if ABOUT_THE_PLAN.match(message.text)]


def assert_everyone_knows(world, interviews, zone, roles="cf"):
    for id, user in world.people.items():
        if id[0] not in roles:
            continue
        last = ["", *notices_to(user)][-1]
        if id in interviews:
            interview = interviews[id]
            assert span_text(interview.span, zone) in last.split("Now: ")[-1], id
            assert interview.room in last
            assert all(world.people[panelist].name in last for panelist in interview.panel), id
        elif id.startswith("c"):
            assert not last or "cancelled" in last, id
        else:
            agenda = [line for line in last.splitlines() if line[2:3] == ":"]
            theirs = [i for i in interviews.values() if id in i.panel]
            rows = {
                f"{hours_text(i.span, zone)}  {world.people[i.candidate].name}": i for i in theirs
            }
            to_come = {row for row, i in rows.items() if i.span.end > now()}
            assert to_come <= set(agenda) <= set(rows), id
