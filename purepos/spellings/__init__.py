"""From a token as it was typed to the word that the model should look up. Start reading at `standard.Spellings`."""
