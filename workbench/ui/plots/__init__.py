"""The parts from which every page builds its plots."""
