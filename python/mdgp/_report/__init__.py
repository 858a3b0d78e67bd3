"""How alike the groups are: the figures, and their terminal and HTML views."""
