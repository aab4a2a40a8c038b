"""Shapes and lines in plan. x runs east and y north."""
