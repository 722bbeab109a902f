"""What a plan must obey, and the one validator that decides whether it does."""
