"""Telling P from S: filters, envelopes, features, models and their training."""
