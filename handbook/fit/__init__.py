"""Fit a law to a file of tests, and store the result."""
