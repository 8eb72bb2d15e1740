"""The instance model, the vectorial theory, and search over independent sets.

Numbers of definitions and theorems refer to Aubry, Godin and Togni, *Vectorial solutions to list
multicoloring problems on graphs*. Nothing here calls a SAT or SMT solver.
"""
