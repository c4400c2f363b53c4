"""Reads Markdown with markdown-it-py, and lays it out for a screen.

A document becomes a flat list of blocks, and each block knows the list items and quotations
that it stands in. The library is slow to import, so import parser.py only where it is needed.
"""
