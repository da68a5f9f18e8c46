"""FSS availability objectives (ITU-R S.579-6)."""
