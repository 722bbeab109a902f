"""What is added to a plan after the search: causes, remedies and notes."""
