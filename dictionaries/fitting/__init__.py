"""Fit the ranking's weights on texts whose corrected form is known: `python -m dictionaries.fitting SETS`."""
