"""The three ways of decoding a sound. `sound_reader` chooses among them."""
