"""Propagation models. This package alone imports itur, and only when a model is first used."""

from linkcalc.propagation.climate import warm_up

__all__ = ["warm_up"]
