"""What the web channel needs of a drive: who a browser is, and what it has been shown."""
