"""The outbox as queues, which the sender paces and rests one by one."""

from collections.abc import Collection
from typing import Literal

from sqlalchemy import ColumnElement, Integer, bindparam, literal, select, union_all
from sqlalchemy.orm import Session

from bot.drives.queues.outbox import MAIL_LANE, WEB_LANE
from bot.store.tables import Notice

Queue = Literal["live", "web", "bulk", "menu", "mail", "other"]

_MEMBERS: dict[Queue, ColumnElement[bool]] = {
    "live": ~Notice.bulk & Notice.lane.startswith("chat"),
    "web": ~Notice.bulk & Notice.lane.startswith(WEB_LANE),
    "bulk": Notice.bulk & Notice.lane.startswith("chat"),
    "menu": ~Notice.bulk & Notice.lane.startswith("menu"),
    "mail": Notice.bulk & Notice.lane.startswith(MAIL_LANE),
    # For people who have no chat. These are moved to "mail" or parked, and so never wait.
    "other": Notice.bulk & Notice.lane.startswith("person"),
}
_SOMEONE_WAITS = Notice.person_id.is_(None)
"""Such as for the mail that confirms their address, which goes ahead of a thousand notices."""
_HEADS = union_all(
    *(
        select(Notice.id, literal(queue).label("queue"))
        .where(Notice.parked == "", members, Notice.lane.not_in(bindparam("taken", expanding=True)))
        .order_by(*([_SOMEONE_WAITS.desc()] if queue == "mail" else []), Notice.id)
        .limit(bindparam(queue, type_=Integer))
        .subquery()
        .select()
        for queue, members in _MEMBERS.items()
    )
).subquery()
_DUE = (
    select(Notice, _HEADS.c.queue)
    .join(_HEADS, _HEADS.c.id == Notice.id)
    .order_by((_SOMEONE_WAITS & Notice.bulk).desc(), Notice.id)
)


def first_in(
    session: Session, queues: Collection[Queue], taken: Collection[str], most: int
) -> dict[Queue, list[Notice]]:
    """The head of each of these queues, without the lanes that are taken, in one round trip."""
    heads: dict[Queue, list[Notice]] = {queue: [] for queue in queues}
    limits: dict[str, int] = {queue: most if queue in heads else 0 for queue in _MEMBERS}
    for notice, queue in session.execute(_DUE, {"taken": list(taken), **limits}):
        heads[queue].append(notice)
    return heads
