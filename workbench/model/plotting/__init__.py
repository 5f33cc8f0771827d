"""What plots work out before they draw: ticks, handles and ranges."""
