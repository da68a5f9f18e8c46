"""Propagation models. This package alone imports itur, and only when a model is first used."""
