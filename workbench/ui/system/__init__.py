"""What the desktop provides: folders, dialogs, starting Qt, and the log."""
