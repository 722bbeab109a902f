"""Questions to the coordinators, kept answers, and links to people's own calendars."""
