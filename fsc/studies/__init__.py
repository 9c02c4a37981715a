"""Questions that take many solves: sweeps, comparisons, and the paper's tables."""
