"""What kind of material a record describes, and the fields that say so."""
