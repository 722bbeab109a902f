"""E-mail, which carries notices out and takes nothing in."""
