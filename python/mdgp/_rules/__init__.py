"""Rules: from what users say to what the core searches, and back to what was left unmet."""
