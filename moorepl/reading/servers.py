"""What people type to a MOO server and get back from it, other than code."""

VERB_START = r"(?i)\s*+>?\s*+(?:@prog|[@.]program)\s+(?P<title>\S.*)"
DUMP_END = r'\s*"\*\*\*finished\*\*\*\s*$'
ANSWER = r"\s*(?:=>|\u21d2|error-->)"
# The lines that only stand around code, in a text of any kind: a verb's headings, and answers.
FRAMING = rf"""(?ix) {ANSWER} | {DUMP_END} | \s* \[used\ \d+\ ticks?,\ \d+\ seconds?\.?\] \s*$
    | \s*+ >? \s* @(?:verb|args|chmod|chown) \s
    | \s* \#-?[0-9]+ : (?:"[^"]*"|\S+) \s+ (?:this|any|none) \s+ \S.* \s (?:this|any|none) \s*$
    | \s* \$(?:Header|Id): \s .* \$ \s*$"""
LINE_NUMBER = r"\s*[0-9]+:(?:\s|$)"

# What a log has before code. `eval (`, `eval =` and `eval in` start no command.
EVAL_PROMPT = r"""(?ix) \s*+ (?: > \s* (?=;)
    | >? \s* eval \s+ (?!in\b) (?= [\w"{\#$`;] | ![^=] | -\d | \[.*-> ) )"""
EVAL = EVAL_PROMPT + r" | \s*;"
END_OF_REPLY = r"\s*=>|.*\(End of traceback\)\s*$"

# A second word after `@name` can be no part of MOO, not even of a splice in an open list.
BUILDING = r"""(?ix) \s*+ >? \s*+ @(?!prog(?:ram)?\s) [a-z][\w-]*\#? \s+ (?!in\b) [\w"\#$]"""
COMMAND = rf"""{BUILDING} | \s*+ >? \s*+ (?: eval-d \s | @(?: who | audit | classes | version
    | uptime | quota | mail | edit | list | dig | create | dump | program | abort | exits
    | features | examine ) \s*$ )"""

DATABASE = r"\*\* LambdaMOO Database, Format Version \d+ \*\*"
OBJDEF = r"""(?mx) ^ object \ + [\#\w-]+ \s* \n \s* (?: name | parent | owner | endobject ) \b
    | \A \s* define \ + \w+ \ *=\ * \#-?\d+ ;"""
