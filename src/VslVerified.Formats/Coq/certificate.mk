# Checks Claim.v. It needs Coq 8.16 with Coquelicot and Interval, on Debian 12:
#   apt install coq libcoq-coquelicot libcoq-interval make
#
# make                 builds the library, checks the claim, and checks which axioms it rests on
# make LIBRARY=FOLDER  uses the library of another certificate, to save building it again
# make clean           removes what was built

LIBRARY := library
COQC := coqc -w -all -noglob -Q $(LIBRARY) VslVerified
SOURCES := $(wildcard $(LIBRARY)/*.v $(LIBRARY)/*/*.v)

.PHONY: check library clean
.DELETE_ON_ERROR:

check: checked/assumptions.txt
	@grep -qx 'Axioms:' $<
	@if awk '/^[^ ]/ && $$1 != "Axioms:" { print $$1 }' $< | grep -vxF $(addprefix -f ,$(wildcard axioms/*.txt)); \
	then echo 'REJECTED: the claim rests on the assumptions above, which are not listed in axioms/.'; exit 1; fi
	@echo 'Coq has checked Claim.v. It rests only on the assumptions listed in axioms/.'

library: $(LIBRARY)/Certificates/Tactic.vo

# The two files are compiled in a folder of their own, so that the library is loaded under one name only.
checked/Witness.vo: Witness.v $(LIBRARY)/Certificates/Tactic.vo
	@mkdir -p checked
	$(COQC) -Q checked Certificate $< -o $@

checked/Claim.vo: Claim.v checked/Witness.vo
	$(COQC) -Q checked Certificate $< -o $@

checked/assumptions.txt: checked/Claim.vo
	@echo 'From Certificate Require Claim. Set Printing Width 100000. Print Assumptions Claim.claim.' > checked/Query.v
	$(COQC) -Q checked Certificate checked/Query.v > $@

$(LIBRARY)/%.vo: $(LIBRARY)/%.v
	$(COQC) $<

$(LIBRARY)/depends.mk: $(SOURCES)
	@command -v coqc > /dev/null || { echo 'Coq is not installed. The top of this Makefile says how to get it.' >&2; exit 2; }
	coqdep -Q $(LIBRARY) VslVerified $^ 2> /dev/null > $@

clean:
	rm -rf checked library/depends.mk
	find library \( -name '*.vo' -o -name '*.vo[ks]' -o -name '.*.aux' \) -delete

ifneq ($(MAKECMDGOALS),clean)
include $(LIBRARY)/depends.mk
endif
