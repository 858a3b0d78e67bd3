"""The thesis's protocol: families of instances, timed runs, and tables of their results."""
