"""Options that several subcommands share: how each is declared, and how it is read."""
