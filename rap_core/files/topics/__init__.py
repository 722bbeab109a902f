"""The topics that cells and columns name."""
