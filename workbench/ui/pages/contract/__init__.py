"""What every page is, and what lessons, presenting and figures may ask of its host."""
