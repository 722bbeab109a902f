"""Where the folders that ship with the program are."""

from pathlib import Path
from typing import Literal

PAGE_PARTS = Path(__file__).with_name("page_parts")
"""The scripts and styles of a chat, which the web channel and the sandbox both serve."""


def shipped(folder: Literal["config", "migrations"]) -> Path:
    """A wheel carries these inside the package; a checkout has them beside it."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder
