# Builds every .v file below this folder, as the library Vecolor. It needs only Coq.
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

.PHONY: all clean Makefile.coq

all: Makefile.coq
	$(MAKE) -f Makefile.coq

clean: Makefile.coq
	$(MAKE) -f Makefile.coq cleanall
	rm -f Makefile.coq Makefile.coq.conf

Makefile.coq:
	coq_makefile -Q . Vecolor $(SOURCES) -o $@
