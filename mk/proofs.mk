# The proofs that need more than `make test` does; see docs/testing.md.
.PHONY: test-cross test-corpus score

test-cross: $(BUILD)/fieldc
	@PATH='$(abspath $(BUILD))':"$$PATH" sh tests/cross/big_endian.sh $(BUILD)/cross/big-endian
	@PATH='$(abspath $(BUILD))':"$$PATH" sh tests/cross/compilers.sh $(BUILD)/cross/compilers

test-corpus: $(BUILD)/fieldc
	@python3 -B tests/corpus/prove.py --fieldc $< $(PROVE)

score: $(BUILD)/fieldc
	@python3 ../shared/tools/score-corpus --fieldc $< read defects gen sii \
	    --exceptions tests/corpus-exceptions.tsv
	@python3 -B tests/corpus/sii.py --fieldc $<
	@python3 -B tests/precision/measure.py $< ../shared/corpus
