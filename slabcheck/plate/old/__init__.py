"""The solver that floors still use."""
