"""The families of apparatus. Each sizes its process, and specifies a vessel for `mechanical`."""
