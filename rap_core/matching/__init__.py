"""How well each faculty member suits each candidate."""
