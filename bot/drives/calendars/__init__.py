"""People's own calendars: fetching them, reading their busy times, and following them."""
