"""The one rule that says whether a text is a dump. Files, pipes and pastes all use it."""


class Evidence:
    """What the lines of a text have been so far."""

    def __init__(self) -> None:
        self.lines = 0  # apart from blank ones and remarks
        self.verbs = 0
        self.commands = 0  # a server's commands that have an argument, such as `@create $thing`
        self.has_code = False  # right or wrong, outside the verbs and the evals
        self.has_preface = False  # prose before any code or verb, or a log's `>@dump #4`

    @property
    def is_dump(self) -> bool:
        if self.verbs + self.commands >= 2:
            return True
        if self.verbs:
            return self.has_preface
        return self.commands == 1 and self.lines > 1 and not self.has_code
