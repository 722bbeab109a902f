"""Rosters, and finding the person whom a cell names."""
