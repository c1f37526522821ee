"""Results for people to look at: alignments, drawings and plots."""
