"""Bending, one-way shear and the amounts of steel in a floor."""
