"""What outranks what. The core knows a tier only by its number, so the order lives here alone."""

# The weightiest first. docs/guide.md says which wish is in which tier.
TIERS = (
    "hard",
    "evenness",
    "staying",
    "sitting_out",
    "closeness",
    "bonds",
    "requests",
    "choices",
    "overlaps",
    "quotas",
    "sums",
    "loneliness",
    "repeats",
    "shares",
    "ranks",
    "totals",
    "settling",
)
