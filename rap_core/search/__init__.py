"""The joint search over panels and slots. Repair is the same search with a price on change."""
