"""The log, which holds no token and nobody's answers."""

import logging
import re
import traceback
from typing import Any

TOKEN = re.compile(r"\d+(:|%3A)[\w-]{20,}")


class Discreet(logging.Formatter):
    def __init__(self, secrets: tuple[str, ...] = ()) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S")
        self._secrets = secrets

    def format(self, record: logging.LogRecord) -> str:
        record.exc_text = None  # another handler may have left the whole exception here
        line = super().format(record)
        for secret in filter(None, self._secrets):
            line = line.replace(secret, "[secret]")
        return TOKEN.sub("[secret]", line)

    def formatException(self, ei: Any) -> str:
        """Its kind and place, but not its words, which may quote what someone typed."""
        kind, _, trace = ei
        return f"{''.join(traceback.format_tb(trace))}{kind.__name__}"


def start(*secrets: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Discreet(secrets))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    for ours in ("bot", "rap_core"):
        logging.getLogger(ours).setLevel(logging.INFO)
    logging.getLogger("telegram").setLevel(logging.CRITICAL + 1)  # it quotes whole updates
    logging.getLogger("pypdf").setLevel(logging.CRITICAL + 1)  # and this, parts of documents
