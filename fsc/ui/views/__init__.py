"""The sections of each page, a module for each page."""
