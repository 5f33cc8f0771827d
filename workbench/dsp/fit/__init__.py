"""A polynomial plus a trigonometric series, fitted to evenly spaced samples on [0, 1] (Saito and Wang)."""
