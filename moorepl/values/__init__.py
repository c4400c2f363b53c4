"""MOO values, what operators do to them, and the limits on their size."""
