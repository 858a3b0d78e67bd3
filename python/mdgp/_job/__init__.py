"""`Job`, and its spellings: the saved file, flags and Python."""
