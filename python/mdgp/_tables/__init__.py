"""Reading, typing, encoding and writing of tables."""
