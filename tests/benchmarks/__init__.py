"""Benchmarks: `python -m tests.benchmarks`. They print figures, and pytest does not run them."""
