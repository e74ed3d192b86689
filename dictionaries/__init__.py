"""The sources of the shipped data, and the script that builds it."""
