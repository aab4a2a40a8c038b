"""Bending, one-way shear and the amounts of steel, for a panel, a floor or a pad."""
