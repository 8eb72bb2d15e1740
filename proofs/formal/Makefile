# Builds every .v file below this folder, as the library Vecolor. It needs only Coq.
# `make audit` builds it too, and then fails if anything is assumed instead of proved.
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))
MODULES := $(subst /,.,$(SOURCES:.v=))
# The files whose every statement is put to Print Assumptions.
STATEMENTS := Theorems $(basename $(filter Z3Facts.v %Examples.v,$(SOURCES)))

.PHONY: all audit closed nothing-admitted clean Makefile.coq

all: Makefile.coq
	$(MAKE) -f Makefile.coq

audit: closed nothing-admitted

# The names come from the index that Coq writes of each file, so none can be left out.
closed: all
	@set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	for file in $(STATEMENTS); do \
	    awk -v file=$$(echo $$file | tr / .) '$$1 ~ /^(prf|thm|def|inst|ax)$$/ { \
	        print file "." ($$3 == "<>" ? "" : $$3 ".") $$4 }' $$file.glob; \
	done >$$scratch/names; \
	grep -q '^Theorems\.' $$scratch/names || { echo "Theorems.v states no theorem"; exit 1; }; \
	{ echo "From Vecolor Require $(subst /,.,$(STATEMENTS))."; \
	  sed "s|.*|Redirect \"$$scratch/&\" Print Assumptions Vecolor.&.|" $$scratch/names; \
	} >$$scratch/Audit.v; \
	coqc -Q . Vecolor $$scratch/Audit.v; \
	status=0; \
	for name in $$(cat $$scratch/names); do \
	    if [ "$$(cat $$scratch/$$name.out)" != "Closed under the global context" ]; then \
	        echo "NOT CLOSED: $$name"; cat $$scratch/$$name.out; status=1; \
	    fi; \
	done; \
	[ $$status = 0 ]; \
	echo "closed: all $$(grep -c . $$scratch/names) statements of $(STATEMENTS:=.v)"

# coqchk lists what a library assumes, used or not: axioms, admitted proofs, and definitions made
# with a check switched off. It is given a file that loads every module, and checks only that file.
# The entries of Coq's own library are left to `closed`, which finds any that a statement uses.
nothing-admitted: all
	@set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	echo "Require $(addprefix Vecolor.,$(MODULES))." >$$scratch/All.v; \
	coqc -Q . Vecolor -Q $$scratch Audit $$scratch/All.v; \
	coqchk -silent -o -Q . Vecolor -Q $$scratch Audit -norec Audit.All >$$scratch/summary 2>&1 \
	    && grep -q 'Axioms:' $$scratch/summary || { cat $$scratch/summary; exit 1; }; \
	if grep -o 'Vecolor\..*' $$scratch/summary >$$scratch/assumed; then \
	    sed 's/^/ASSUMED: /' $$scratch/assumed; exit 1; \
	fi; \
	echo "nothing admitted: in all $(words $(SOURCES)) files"

clean: Makefile.coq
	$(MAKE) -f Makefile.coq cleanall
	rm -f Makefile.coq Makefile.coq.conf

Makefile.coq:
	coq_makefile -Q . Vecolor $(SOURCES) -o $@
