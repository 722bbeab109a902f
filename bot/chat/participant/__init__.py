"""Views for candidates and faculty. A coordinator uses the survey's too, on someone's behalf."""
