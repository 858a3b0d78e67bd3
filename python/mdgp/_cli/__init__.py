"""The `mdgp` command."""
