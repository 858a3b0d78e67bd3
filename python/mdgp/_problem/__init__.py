"""From arrays or a table, sizes and rules to a checked problem; and the value of any labels."""
