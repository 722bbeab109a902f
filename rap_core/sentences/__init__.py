"""What a typed sentence asks for, read with no model. `reading.read` is the way in."""
