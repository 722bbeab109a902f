"""Topics suggested from people's own words. Importing this loads nothing heavy."""

from rap_core.suggest.suggester import Suggester

__all__ = ["Suggester"]
