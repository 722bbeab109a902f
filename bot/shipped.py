"""Where the folders that ship with the program are."""

from pathlib import Path
from typing import Literal


def shipped(folder: Literal["config", "migrations"]) -> Path:
    """A wheel carries these inside the package; a checkout has them beside it."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder
