"""The loops that move things: updates in, notices out, slow jobs, and what falls due with time."""
