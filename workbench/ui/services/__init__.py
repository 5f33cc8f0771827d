"""What a page may use: the worker, the transport and the messages."""
