"""The stages. Every module here is found by `workbench.dsp.stage.stage_types`."""
