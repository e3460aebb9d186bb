"""Catalog files: one module for each format of picks."""
