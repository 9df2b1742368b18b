"""The allomorph engine. `lexicon` has its data, `unification` its one rule, and `analyzer` its public face."""
