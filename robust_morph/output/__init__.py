"""The records that programs read, and their encoders, for the command and the servers alike."""
