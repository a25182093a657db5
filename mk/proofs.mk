# The proofs of generated code that need more than `make test` does; see docs/testing.md.
.PHONY: test-cross test-corpus

test-cross: $(BUILD)/fieldc
	@PATH='$(abspath $(BUILD))':"$$PATH" sh tests/cross/big_endian.sh $(BUILD)/cross/big-endian
	@PATH='$(abspath $(BUILD))':"$$PATH" sh tests/cross/compilers.sh $(BUILD)/cross/compilers

test-corpus: $(BUILD)/fieldc
	@python3 -B tests/corpus/prove.py --fieldc $< $(PROVE)
