"""The calculation machinery: terms, steps, phrases, units and batching."""
