"""Charts, tables and reports drawn from a result."""
