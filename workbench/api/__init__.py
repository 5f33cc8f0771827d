"""The Python API: the window's model, for scripts and notebooks. `workbench` exports its names."""
