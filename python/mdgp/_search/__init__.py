"""From a problem to a result: options, the running search, and the verdict on it."""
