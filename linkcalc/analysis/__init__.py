"""Compare, sweep, solve and rank, for any study: a Study and its Inputs in, numbers and blocks out."""
