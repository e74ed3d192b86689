"""Benchmarks print figures, and pytest does not run them. docs/measurements.md lists them."""
