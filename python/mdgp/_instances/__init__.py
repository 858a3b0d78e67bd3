"""The benchmark file formats, the published instances and their results."""
