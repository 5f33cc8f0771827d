"""The FFT page."""
