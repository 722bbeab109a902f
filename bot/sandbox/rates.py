"""Telegram's limits on new messages: about one a second in a chat, and 30 a second in all."""

import math
import time
from collections import defaultdict

from bot.sandbox.errors import too_many_requests

# Telegram lets a chat run ahead of its rate for a moment, and does not say how far.
CHAT_BURST = 10


class _Bucket:
    def __init__(self, per_second: int, burst: int) -> None:
        self._interval = 1 / per_second
        self._allowance = (burst - 1) * self._interval
        self._paid_until = -math.inf

    def wait(self, now: float) -> float:
        return self._paid_until - self._allowance - now

    def take(self, now: float) -> None:
        self._paid_until = max(self._paid_until, now) + self._interval


class Rates:
    def __init__(self) -> None:
        self._overall = _Bucket(per_second=30, burst=30)
        self._chats: dict[int, _Bucket] = defaultdict(
            lambda: _Bucket(per_second=1, burst=CHAT_BURST)
        )

    def admit(self, chat_id: int) -> None:
        now = time.monotonic()
        buckets = (self._overall, self._chats[chat_id])
        if (wait := max(bucket.wait(now) for bucket in buckets)) > 0:
            raise too_many_requests(math.ceil(wait))
        for bucket in buckets:
            bucket.take(now)
