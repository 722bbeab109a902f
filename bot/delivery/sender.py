"""The one sender: takes notices from the outbox, live replies first, within Telegram's rates."""

import asyncio
import logging
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.delivery.channel import Outlet
from bot.delivery.outcomes import Closed, Delivered, Held, Later, Outcome, Refused
from bot.delivery.pace import MARGIN, Bell, Pace
from bot.delivery.rests import Rests
from bot.drives.notices import held_mail, parcels, undelivered
from bot.drives.notices.parcels import Parcel
from bot.drives.queues import due, outbox
from bot.drives.queues.due import Queue
from bot.settings import Settings
from bot.store.engine import Store, StoreError
from bot.store.errors import Taken
from bot.store.tables import Notice

log = logging.getLogger(__name__)

IN_FLIGHT: dict[Queue, int] = {"live": 64, "web": 64, "bulk": 30, "menu": 1, "mail": 1, "other": 30}
"""Also the most that a crash can cause to be repeated."""
ON_TELEGRAM = ("live", "bulk")
ROWS_A_TURN = 20
"""Wording a notice takes milliseconds, and taps wait meanwhile."""
LANDING_SECONDS = 3
IDLE_SECONDS = 2
"""Another process, such as `rap import`, can owe notices too, and cannot ring the bell."""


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
        self._rests = Rests()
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
        resting = self._rests.now()
        self._next_turn = min([time.monotonic() + IDLE_SECONDS, *resting.values()])
        self._record(session)
        taken = {*self._flying, *resting}
        flying = Counter(flight.queue for flight in self._flying.values())
        room = {q: most - flying[q] for q, most in IN_FLIGHT.items() if q not in resting}
        waiting = due.first_in(session, [q for q in room if room[q] > 0], taken, ROWS_A_TURN)
        leaving = [
            (queue, parcel)
            for queue, notices in waiting.items()
            for parcel in islice(self._pack(session, queue, notices, taken), room[queue])
        ]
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
                case Held(cause, _, advice) if advice:
                    held_mail.announce(session, cause, advice)

    def _pack(
        self, session: Session, queue: Queue, notices: Sequence[Notice], taken: set[str]
    ) -> Iterator[Parcel]:
        """The first notice of each lane, as far as the rates allow. A lane spans the queues."""
        for notice in notices:
            if notice.lane in taken:
                continue
            taken.add(notice.lane)
            is_paced = queue in ON_TELEGRAM and not notice.replaces
            if is_paced and (wait := self._overall.wait()):
                self._turn_within(wait)
                if queue == "live":
                    continue  # an edit behind it is not held to this rate
                return
            if is_paced and (wait := self._each_chat.wait(notice.lane)):
                self._rests.rest(notice.lane, wait)
                self._turn_within(wait)
            elif parcel := self._packed(session, notice):
                if is_paced:
                    self._each_chat.take(notice.lane)
                    self._overall.take()
                yield parcel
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
        for queue, parcel, sending in [f for f in self._flying.values() if f.sending.done()]:
            del self._flying[parcel.lane]
            shared = "bulk" if queue == "live" else queue  # replies go on when notices rest
            match outcome := sending.result():
                case Later():
                    self._rests.failed(shared, parcel.lane, outcome)
                    continue
                case Held(cause, seconds, advice):
                    log.warning("%s. I try again in %.0f s. %s", cause, seconds, advice)
                    self._rests.rest(shared, seconds)
                case _:
                    self._rests.answered(shared, parcel.lane)
            self._landed.append((parcel, outcome))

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
