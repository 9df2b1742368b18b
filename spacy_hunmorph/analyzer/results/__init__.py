"""What a reading means to the caller. Start reading at `analysis`.

`analysis` has the interface that every engine's analyses share. `hunspell` implements it for a reading of an aff/dic
pair, and `tagged` adds what hunlex's analyses have in common. `derivation` finds the derived word within an inflected
one, `signatures` describes a reading to a tagger, and `tags` describes it to the generator.
"""
