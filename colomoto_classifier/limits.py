"""The limits and thresholds that a maintainer may want to change, each with its purpose.

docs/limits.md states those that users can meet.
"""
