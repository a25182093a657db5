# `make bench` measures what docs/performance.md states, and fails when a limit is passed.
.PHONY: bench bench-footprint

bench: bench-footprint

bench-footprint: $(BUILD)/fieldc
	@PATH='$(abspath $(BUILD))':"$$PATH" sh tests/bench/footprint.sh $(BUILD)/footprint
