"""The account of a question, under its former name."""

from colomoto_classifier.results.account.account import Account as Background
from colomoto_classifier.results.account.account import constancy

__all__ = ["Background", "constancy"]
