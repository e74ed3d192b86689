"""Galley: a proofreader for keypunched, typed and scanned abstracts."""
