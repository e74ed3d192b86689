"""The general-content store: the running text's content words, and what the proofreader taught it."""
