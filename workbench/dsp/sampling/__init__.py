"""Sampling and reconstruction (Ryan, section 2.2)."""
