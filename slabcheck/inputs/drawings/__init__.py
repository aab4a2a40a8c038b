"""Plans as people draw them, from DXF files."""
