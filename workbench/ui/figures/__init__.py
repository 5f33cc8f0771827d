"""Panels, pages and lessons as PNG, SVG and PDF."""
