"""What can happen in a drive: plain functions over one transaction."""
