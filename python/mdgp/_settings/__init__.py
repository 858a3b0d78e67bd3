"""The saved file: its format, its versions, and how it follows its rows."""
