"""What people are owed, and how it reads when it leaves."""
