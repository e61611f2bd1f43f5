# make          builds every .v file below this folder
# make check    builds, runs the gates, and shows that each gate trips
# make clean    removes what was built

SOURCES := $(sort $(shell find . -name '*.v' | sed 's|^\./||'))

.PHONY: all check clean FORCE

all: Makefile.coq
	$(MAKE) --no-print-directory -f Makefile.coq

check: all
	bash gates/run .
	bash gates/replay
	bash gates/self-test

# Regenerated every time, so that no source file can be left out of the build.
Makefile.coq: FORCE
	@coq_makefile -f _CoqProject $(SOURCES) -o $@

clean:
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' -o -name '.*.cache' \) -delete
	rm -f Makefile.coq Makefile.coq.conf .Makefile.coq.d
