# A lambda Prolog program that calls an LF specification. `make run` prints expected.txt.

# The folder in which lfc's programs have the names of Teyjus's.
TEYJUS ?= ../../build/libexec/lfc

main.lp:

run: main.lp
	$(TEYJUS)/tjsim -b -s main. main

%.lp: %.lpo
	$(TEYJUS)/tjlink $*

%.lpo: %.mod %.sig
	$(TEYJUS)/tjcc $*

%.lpo %.sig: %.elf
	$(TEYJUS)/tjcc $*

depend: $(wildcard *.mod *.elf) main.sig show.sig
	$(TEYJUS)/tjdepend $(filter-out %.sig,$^) > $@

clean:
	rm -f depend *.lp *.lpo stlc.sig

.PHONY: run clean
.DELETE_ON_ERROR:
-include depend
