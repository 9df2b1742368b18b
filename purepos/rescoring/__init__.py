"""The layer above the HMM: `weights` is what is stored, `layer` applies it, and `fitting` learns it."""
