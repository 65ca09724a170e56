"""From a Hunspell dictionary to the pack builder. `build` has the steps."""
