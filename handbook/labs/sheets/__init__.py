"""Each lab in MyST, beside its `GIVENS` and the answers to its `TASKS`.

The answers here and the solutions in the sheets are worked separately, so each tests
the other. The givens are released: saved notebooks depend on their names and ranges.
"""
