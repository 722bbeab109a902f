"""The real `rap serve` under faults and load, at full length. `make soak` runs it all."""
