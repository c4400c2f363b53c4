"""Reads lessons, checks them, and takes a learner through one.

The words used here:

- The *model answer* is the teacher's answer to an exercise.
- A *given* is a variable that is already set when the exercise starts, for the answer to use.
- A *case* is one set of values for the givens. The learner sees the first case.
- The *goal* is what an answer must do in every case, as the model answer shows it.

To follow one input, read tutor.py, then judging.py, then attempts.py.
To follow a file, read loading.py, then sections.py, then parts.py. doubts.py has the warnings.
"""
