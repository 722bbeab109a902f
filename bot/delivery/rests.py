"""Who is left alone, and until when: the lane that failed, and its queue if the fault is wide."""

import logging
import time
from collections import Counter

from bot.delivery.outcomes import Later
from bot.delivery.pace import rest_after

log = logging.getLogger(__name__)

OUTAGE_AFTER = 5
"""This many lanes failing in a row is no longer one bad recipient."""
DOUBT_SECONDS = 1
"""Telegram does not say whose limit was reached. A second lane's, in a row, shows it is ours."""


class Rests:
    def __init__(self) -> None:
        self._until: dict[str, float] = {}
        self._failures: Counter[str] = Counter()
        self._last_limited: dict[str, str] = {}

    def now(self) -> dict[str, float]:
        """The lanes and queues that are resting, and when each may go on."""
        now = time.monotonic()
        self._until = {key: until for key, until in self._until.items() if until > now}
        return self._until

    def rest(self, key: str, seconds: float) -> None:
        self._until[key] = max(self._until.get(key, 0), time.monotonic() + seconds)

    def answered(self, queue: str, lane: str) -> None:
        del self._failures[lane], self._failures[queue]
        self._last_limited.pop(queue, None)

    def failed(self, queue: str, lane: str, fault: Later) -> None:
        self._failures[lane] += 1
        self.rest(lane, max(fault.seconds, rest_after(self._failures[lane])))
        if fault.seconds:
            is_wide = self._last_limited.get(queue, lane) != lane
            self._last_limited[queue] = lane
            self.rest(queue, fault.seconds if is_wide else min(fault.seconds, DOUBT_SECONDS))
        if self._failures[lane] == 1:
            log.warning("%s. A notice will be tried again.", fault.cause)
            self._failures[queue] += 1
            if (beyond := self._failures[queue] - OUTAGE_AFTER) >= 0:
                self.rest(queue, rest_after(1 + beyond // OUTAGE_AFTER))
