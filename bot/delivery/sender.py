"""The one sender: takes notices from the outbox, live replies first, within Telegram's rates."""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from sqlalchemy import Select, bindparam, select
from sqlalchemy.orm import Session

from bot.delivery.channel import Outlet
from bot.delivery.outcomes import Closed, Delivered, Later, Outcome, Refused
from bot.delivery.pace import Bell, Pace, rest_after
from bot.drives.notices import parcels, undelivered
from bot.drives.notices.parcels import Parcel
from bot.drives.queues import outbox
from bot.settings import Settings
from bot.store.engine import Store, StoreError
from bot.store.errors import Taken
from bot.store.tables import Notice

log = logging.getLogger(__name__)

Queue = Literal["live", "web", "bulk", "mail"]
IN_FLIGHT: dict[Queue, int] = {"live": 64, "web": 64, "bulk": 30, "mail": 3}
"""Also the most that a crash can cause to be repeated."""
ON_TELEGRAM = ("live", "bulk")
MARGIN = 0.93
"""Of Telegram's rate, since messages that leave evenly do not arrive evenly."""
ROWS_A_TURN = 20
"""Wording a notice takes milliseconds, and taps wait meanwhile."""
OUTAGE_AFTER = 5
"""This many lanes failing in a row is no longer one bad recipient."""
LANDING_SECONDS = 3
IDLE_SECONDS = 2
"""Another process, such as `rap import`, can owe notices too, and cannot ring the bell."""

_DUE = (
    select(Notice)
    .where(Notice.parked == "", Notice.lane.not_in(bindparam("taken")))
    .order_by(Notice.id)
    .limit(ROWS_A_TURN)
)
QUEUES: dict[Queue, Select[Any]] = {
    "live": _DUE.where(~Notice.bulk, ~Notice.lane.startswith(outbox.WEB_LANE)),
    "web": _DUE.where(~Notice.bulk, Notice.lane.startswith(outbox.WEB_LANE)),
    "bulk": _DUE.where(Notice.bulk, Notice.lane.startswith("chat")),
    "mail": _DUE.where(Notice.bulk, ~Notice.lane.startswith("chat")),
}


class Flight(NamedTuple):
    queue: Queue
    parcel: Parcel
    sending: asyncio.Task[Outcome]


class Sender:
    """A turn runs on the store's thread. Flights meanwhile touch nothing but their own result."""

    def __init__(self, store: Store, outlets: Mapping[str, Outlet], settings: Settings) -> None:
        self._store, self._outlets, self._settings = store, outlets, settings
        self._overall = Pace(settings.messages_per_second * MARGIN, burst=3)
        self._each_chat = Pace(settings.chat_messages_per_second * MARGIN, burst=4)
        self._flying: dict[str, Flight] = {}
        self._landed: list[tuple[Parcel, Outcome]] = []
        self._resting: dict[str, float] = {}
        """Until when each lane, or each whole queue, is left alone."""
        self._failures: Counter[str] = Counter()
        self._next_turn = 0.0
        self._report_due = True
        self._bell = Bell()
        store.listeners[outbox.LISTENER].append(self._bell.ring)

    async def run(self) -> None:
        try:
            while True:
                try:
                    await self._take_a_turn()
                except Taken:
                    raise
                except StoreError as error:
                    log.error("Notices wait. %s", error)
                    await asyncio.sleep(IDLE_SECONDS)
                await self._bell.wait(self._next_turn - time.monotonic())
        finally:
            await self._land()

    async def _take_a_turn(self) -> None:
        self._collect()
        leaving = await self._store.writing(self._turn)
        self._landed.clear()
        for queue, parcel in leaving:
            sending = asyncio.create_task(self._fly(parcel))
            sending.add_done_callback(lambda _: self._bell.ring())
            self._flying[parcel.lane] = Flight(queue, parcel, sending)

    def _turn(self, session: Session) -> list[tuple[Queue, Parcel]]:
        """One transaction records what has landed and packs what may leave."""
        now = time.monotonic()
        self._resting = {key: until for key, until in self._resting.items() if until > now}
        self._next_turn = min([now + IDLE_SECONDS, *self._resting.values()])
        self._record(session)
        taken = {*self._flying, *self._resting}
        leaving = [(q, parcel) for q in QUEUES for parcel in self._pack(session, q, taken)]
        if self._report_due:
            self._report_due = False
            undelivered.report(session)
        return leaving

    def _record(self, session: Session) -> None:
        for parcel, outcome in self._landed:
            self._report_due |= parcel.is_bulk
            match outcome:
                case Delivered(message_id):
                    parcels.delivered(session, parcel, message_id)
                case Closed(reason):
                    parcels.unreachable(session, parcel, reason)
                case Refused(reason):
                    log.warning("Notice %d will not be tried again: %s.", parcel.id, reason)
                    parcels.refused(session, parcel, reason)

    def _pack(self, session: Session, queue: Queue, taken: set[str]) -> Iterator[Parcel]:
        """The first notice of each lane that is not taken, as far as the rates allow."""
        room = IN_FLIGHT[queue] - sum(flight.queue == queue for flight in self._flying.values())
        if room <= 0 or queue in self._resting:
            return
        notices = session.scalars(QUEUES[queue], {"taken": list(taken)}).all()
        for notice in notices:
            if notice.lane in taken:
                continue
            taken.add(notice.lane)
            is_paced = queue in ON_TELEGRAM and notice.kind != "menu" and not notice.replaces
            if is_paced and (wait := self._overall.wait()):
                self._turn_within(wait)
                if queue == "live":
                    continue  # an edit behind it is not held to this rate
                return
            if is_paced and (wait := self._each_chat.wait(notice.lane)):
                self._resting[notice.lane] = time.monotonic() + wait
                self._turn_within(wait)
            elif parcel := self._packed(session, notice):
                if is_paced:
                    self._each_chat.take(notice.lane)
                    self._overall.take()
                yield parcel
                if not (room := room - 1):
                    return
            else:
                self._report_due = True
                self._turn_within(0)
        if len(notices) == ROWS_A_TURN:
            self._turn_within(self._overall.wait() if queue in ON_TELEGRAM else 0)

    def _packed(self, session: Session, notice: Notice) -> Parcel | None:
        try:
            return parcels.pack(session, notice, can_mail=bool(self._settings.smtp_host))
        except (LookupError, TypeError, ValueError, AttributeError):
            log.exception("Notice %d could not be worded.", notice.id)
            parcels.park(session, notice, "their message could not be worded")
            return None

    def _turn_within(self, seconds: float) -> None:
        self._next_turn = min(self._next_turn, time.monotonic() + seconds)

    async def _fly(self, parcel: Parcel) -> Outcome:
        try:
            return await self._outlets[parcel.channel].send(parcel)
        except Exception:
            log.exception("Notice %d could not be sent.", parcel.id)
            return Refused("their message could not be sent")

    def _collect(self) -> None:
        for _, parcel, sending in [f for f in self._flying.values() if f.sending.done()]:
            del self._flying[parcel.lane]
            shared: Queue = "mail" if parcel.email else "bulk"
            if isinstance(outcome := sending.result(), Later):
                self._back_off(shared, parcel.lane, outcome)
            else:
                del self._failures[parcel.lane], self._failures[shared]
                self._landed.append((parcel, outcome))

    def _back_off(self, queue: Queue, lane: str, fault: Later) -> None:
        now = time.monotonic()
        self._failures[lane] += 1
        self._resting[lane] = now + max(fault.seconds, rest_after(self._failures[lane]))
        self._failures[queue] += self._failures[lane] == 1
        beyond = self._failures[queue] - OUTAGE_AFTER
        is_outage = beyond >= 0 and self._failures[lane] == 1
        if pause := fault.seconds or (is_outage and rest_after(1 + beyond // OUTAGE_AFTER)):
            self._resting[queue] = now + pause
        if self._failures[lane] == 1:
            log.warning("%s. A notice will be tried again.", fault.cause)

    async def _land(self) -> None:
        """On the way out, wait briefly for what is in flight, so that it is not repeated."""
        if flights := [flight.sending for flight in self._flying.values()]:
            await asyncio.wait(flights, timeout=LANDING_SECONDS)
        self._collect()
        for flight in self._flying.values():
            flight.sending.cancel()
        try:
            if self._landed:
                await asyncio.wait_for(self._store.writing(self._record), LANDING_SECONDS)
        except (StoreError, TimeoutError) as error:
            log.error("The last notices may be repeated. %s", error)
