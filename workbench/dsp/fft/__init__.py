"""The DFT six ways, written to be read beside Ryan's chapter 2. Sound itself is transformed by the library's FFT.

Each algorithm is a function `(x, ops)`. It does all its arithmetic through `ops`, which counts it and knows the
direction. None divides by N: `algorithms.transform` does that for the inverse.
"""
