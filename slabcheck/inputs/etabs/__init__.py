"""A building from the tables that ETABS exports: its members, its cases and its joints' forces."""
