"""Each channel turns its own wire into events, and messages into its own wire."""
