"""One module for each part of the shipped data, each with a `build()`."""
