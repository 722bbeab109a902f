"""What the web channel keeps: sign-ins, conversations and files."""
