"""Turns what people type, paste, pipe or save into pieces of code, commands and verbs.

Besides plain code, a text may have these:

- An *eval* is code that was typed to a server, after `;` or `eval`. A *log* has evals and the
  server's replies.
- A *transcript* has inputs after moorepl's `moo>` prompt, and moorepl's replies.
- A *listing* is a verb's code with line numbers, as `@list` shows it.
- A *dump* is a script that builds an object on a server: commands such as `@create`, verbs, and
  often some prose.
- A *mark* is a prompt or a line number that stands before code on its line.

To follow a text through this package, read these in order:

- `decoding.py` turns bytes into the lines that wait in `lines.py`.
- `patterns.py` has the shape of every line that is not MOO.
- `reader.py` is the state machine that turns lines into the `pieces.py`. Between inputs it asks
  `commands.py` and `kinds.py` what a line is. Inside an input it asks `gathering.py` and
  `examples.py`, and under one it asks `replies.py`. `lookahead.py` has its questions about the
  coming lines, and `refusals.py` the errors for what cannot run.
- `context.py` says whether the text is a dump, and `prose.py` what a dump skips.
- A pipe's pieces run one by one, and so do the verbs of a piped dump.
- `programs.py` joins the pieces of a file or of `-e`. If that is a dump, its verbs are compiled
  and none runs, unless the user chooses one by a name from `dumps.py`.
- `inputs.py` decides which of these two ways suits the text at the prompt.

No code runs in this package.

The reader asks a `Progress` how far some code has come through MOO's grammar:

- `needs_more`: a bracket, a block, an operator or a comment is open, as in `x = {1,`.
- `is_whole`: it is a program, though it may lack its last `;`, as `x = 1` does.
- `is_statements`: it is a program that ends in `;` or a keyword such as `endif`.
- `is_between_statements`: a statement could start here, as it could after `if (x)`.
- `accepts(line)`: the line could come next.

`transcripts.py` has another job: it reads the Markdown of lessons and docs.
"""
