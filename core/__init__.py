"""The instance model and the vectorial theory.

Numbers of definitions and theorems refer to Aubry, Godin and Togni, *Vectorial solutions to list
multicoloring problems on graphs*. Nothing here calls a solver.
"""
