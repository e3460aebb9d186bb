"""The public functions, one module for each job. They take objects or paths."""
