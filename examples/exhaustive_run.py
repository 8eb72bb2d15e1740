"""Check Theorem 7 on every graph with up to 4 vertices and every assignment of 3 colors.

Stop it and start it again: the journal keeps the finished work.
"""

import vecolor

report = vecolor.verify("weights", max_vertices=4, colors=3, journal="weights.journal")
print(report)
