# make                 has Coq prove the statement in Claim.v, by running check.sh
# make LIBRARY=FOLDER  takes the library's sources from another certificate
#
# A certificate has this text as both GNUmakefile and Makefile. Make looks for GNUmakefile first, and then reads no other.

LIBRARY := library

.PHONY: check library clean

check library:
	@bash ./check.sh '$(LIBRARY)'

# Nothing is built in this folder.
clean: ;

# Without these, make would look for a file from which to rebuild this one.
MAKEFLAGS += --no-builtin-rules
GNUmakefile Makefile: ;
