"""A client for `merlin serve`: it performs actions, reads and changes the knowledge, and gives goals."""

from merlin4j._connection import ServerError
from merlin4j._robot import Change, Outcome, Robot
from merlin4j._step import Abort, Canceled, Cause, Step

__all__ = ["Abort", "Canceled", "Cause", "Change", "Outcome", "Robot", "ServerError", "Step"]
