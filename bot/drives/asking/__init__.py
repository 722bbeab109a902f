"""Questions for a person: passing them on, answering them, and keeping answers."""
