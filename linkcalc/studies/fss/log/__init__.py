"""A measured log: from a user's table to outages, and availability by month."""
