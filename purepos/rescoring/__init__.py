"""The linear model that chooses again among the HMM's candidates, and the confidence in its choice.

`decoder` runs the HMM and then the `scorer`, which weighs each `instance` that `templates` describes. `fitting` learns
the `weights`, which are what is stored.
"""
