"""Days, hours and zones as people write them, in files and in chat."""
