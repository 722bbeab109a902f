"""Days, hours and zones, as people type them and as they are shown."""
