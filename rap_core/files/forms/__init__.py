"""Answers and times, as form tools and polls save them."""
