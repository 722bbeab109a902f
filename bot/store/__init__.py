"""The store: its tables, transactions, migrations and backups."""
