"""Humor (Prószéky, Pál and Tihanyi 1994): the allomorph engine, and tools built on analysis and generation."""
