"""Engines over other people's analyzers. Each needs its library only when it is opened."""
