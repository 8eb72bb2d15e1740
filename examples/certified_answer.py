"""A channel plan with the fewest channels, and a certificate that anyone can check."""

from pathlib import Path

import vecolor

network = vecolor.read(Path(__file__).with_name("hexagonal.json"))
answer = vecolor.chromatic_number(network, time_limit=60)
print(answer)

answer.certificate.save("hexagonal.cert.json")
verdict = vecolor.check(network, "hexagonal.cert.json")
print(f"\n{verdict.status}: {verdict.claim}")

print(vecolor.color(network, colors=30).explanation)
