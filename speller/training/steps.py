"""The log in which long work names each step as it begins. The command shows it as progress."""

import logging

LOG = logging.getLogger("speller.training")
