# `make bench-scaling` fails when time or memory grows clearly faster than the input.
.PHONY: bench-scaling

bench: bench-scaling

bench-scaling: $(BUILD)/fieldc
	@python3 -B tests/bench/scaling.py $(BUILD)/fieldc
