"""Interpreting the columns of users' files: a distribution of C/(N+I), and a modem's BER curve."""
