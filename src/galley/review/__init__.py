"""Decisions on findings, with undo, saved as they are made. Nothing here needs a window.

A `Draft` is the original text with changes. A `Review` is the steps that led to a draft, and its journal.
A `Proof` is a review with its open findings. A `Batch` is the open proofs, with one undo history.
"""
