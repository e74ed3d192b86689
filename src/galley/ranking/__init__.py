"""One ranking: the error model, word context and general content give each candidate a probability."""
