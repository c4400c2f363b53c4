"""What explains MOO to people: reports, hints, help, traces and lessons, as marked-up lines."""
