"""From a draft to a published version, and the changes that follow."""
