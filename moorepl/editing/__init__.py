"""What a front end asks of a half-typed input. It knows no terminal and no page."""
