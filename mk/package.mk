# `make deb` and `make dist` leave their files in $(BUILD); see docs/install.md.
.PHONY: deb dist

deb: $(BUILD)/fieldc
	@VERSION=$(VERSION) sh contrib/debian/build.sh $< $(BUILD)

dist:
	@VERSION=$(VERSION) FLEX='$(FLEX)' BISON='$(BISON)' \
	    sh scripts/dist.sh $(BUILD) $(SCANNERS) $(GRAMMARS)
