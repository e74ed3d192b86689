"""`python -m tests.benchmarks` sets Galley beside its peers. The other benchmarks are run by their names."""

from tests.benchmarks.peers import main

main()
