"""Character sets: telling them from the bytes, and decoding without dropping one."""
