"""A document as it was stored, its words, and the findings made on it."""
