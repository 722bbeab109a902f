"""What waits in the store: updates to handle, notices to send and slow work to do."""
