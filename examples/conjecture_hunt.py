"""Does a triangle-free graph ever need more colors than its heaviest clique?"""

import vecolor


def cliques_suffice(instance: vecolor.Sample) -> bool:
    return instance.chi == instance.omega


report = vecolor.hunt(cliques_suffice, family="triangle-free", max_vertices=6, max_demand=3)
print(report)
if report.status == "refuted":
    print("saved:", *report.save("witness.json"))
