"""Scores, and the decisions that rest on them."""
