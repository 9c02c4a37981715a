"""Reading and writing scenario files, item lists and results."""
