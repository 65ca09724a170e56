"""The three stages, the cascade through them, and the word grammar that makes their readings."""
