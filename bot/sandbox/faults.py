"""Ways for Telegram to fail on purpose."""

from dataclasses import dataclass, field
from enum import Enum, auto
from random import Random


class Fault(Enum):
    TOO_MANY_REQUESTS = auto()
    SERVER_ERROR = auto()
    TIMEOUT_AFTER_DELIVERY = auto()
    DROPPED_CONNECTION = auto()
    HELD = auto()
    FILTERED = auto()


@dataclass(slots=True)
class Faults:
    """Shares are of calls, from 0 to 1. Any field but the seed can change while the bot runs."""

    too_many_requests: float = 0
    server_error: float = 0
    timeout_after_delivery: float = 0
    """The call takes effect, and its reply never comes."""
    dropped_connection: float = 0
    """The connection closes, and the call has no effect."""
    methods: set[str] = field(default_factory=set)
    """The methods that the shares apply to; with none, all."""
    retry_after: int = 1
    stall_seconds: float = 60
    """How long a call that gets no reply is held open, unless the bot gives up first."""
    failing_chats: set[int] = field(default_factory=set)
    """Every call for these chats gets a 5xx."""
    outage: bool = False
    """Every connection is dropped, and no webhook is called."""
    seed: int = 1
    held: float = 0
    """The call waits for `hold_seconds`, and then takes effect even if the bot has given up."""
    hold_seconds: float = 8
    limited_chats: set[int] = field(default_factory=set)
    """Every call for these chats gets a 429."""
    filtered: int = 0
    """A filter on the way answers every call with its own HTML page, under this status."""
    _random: Random = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self._random = Random(self.seed)

    def draw(self, method: str, chat_id: int | None) -> Fault | None:
        if self.outage:
            return Fault.DROPPED_CONNECTION
        if self.filtered:
            return Fault.FILTERED
        if chat_id in self.limited_chats:
            return Fault.TOO_MANY_REQUESTS
        if chat_id in self.failing_chats:
            return Fault.SERVER_ERROR
        shares: dict[Fault | None, float] = {
            Fault.TOO_MANY_REQUESTS: self.too_many_requests,
            Fault.SERVER_ERROR: self.server_error,
            Fault.TIMEOUT_AFTER_DELIVERY: self.timeout_after_delivery,
            Fault.DROPPED_CONNECTION: self.dropped_connection,
            Fault.HELD: self.held,
        }
        if not any(shares.values()) or (self.methods and method not in self.methods):
            return None
        shares[None] = max(0, 1 - sum(shares.values()))
        return self._random.choices(list(shares), list(shares.values()))[0]
