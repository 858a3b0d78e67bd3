"""Work in progress on a table: its settings, its locks and the groups so far."""
