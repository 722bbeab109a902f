"""Wishes, and what is kept of people's own words."""
