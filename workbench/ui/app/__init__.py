"""The process, the main window and its menus. Nothing else in `ui` imports this."""
