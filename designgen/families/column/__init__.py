"""Distillation columns."""
