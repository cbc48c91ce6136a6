"""From the options that users type to the observed states."""
