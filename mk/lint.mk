# `make lint` and `make strict` look again only at what changed. Neither sees flex or bison output.
SOURCES := $(LIBRARY_SOURCES) $(CLI_SOURCES)
OWN_C = $(sort $(shell find base model lexer parser check emit cli tests samples -name '*.[ch]'))
# These are built on generated code, which their "gen:" lines name.
PROGRAMS := $(sort $(shell grep -rl '^/\* gen: ' --include='*.c' tests samples contrib 2>/dev/null))
TIDY_SOURCES := $(SOURCES) $(sort $(wildcard tests/*/*.c))
TIDY_FOLDERS := $(sort $(patsubst %/,%,$(dir $(TIDY_SOURCES))))
HEADERS := $(wildcard $(TIDY_FOLDERS:=/*.h) lexer/*.h)

.PHONY: lint strict format

format:
	@clang-format -i $(OWN_C)

lint: $(TIDY_FOLDERS:%=$(BUILD)/lint/%.tidy) $(PROGRAMS:%.c=$(BUILD)/lint/%.program)
	@clang-format --dry-run -Werror $(OWN_C)
	@sh scripts/layers.sh

strict: $(SOURCES:%.c=$(BUILD)/lint/%.strict)

# A folder at a time, since starting clang-tidy takes longer than most files do.
.SECONDEXPANSION:
$(BUILD)/lint/%.tidy: $$(wildcard $$*/*.c) $(HEADERS) .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet $(filter %.c,$^) -- $(LANGUAGE) \
	    -Xclang -analyzer-config -Xclang max-nodes=20000 >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

$(BUILD)/lint/%.program: %.c .clang-tidy $(BUILD)/fieldc
	@rm -rf $@.gen; PATH='$(abspath $(BUILD))':"$$PATH" sh tests/gen/generate.sh $< $@.gen
	@clang-tidy --quiet $< -- -std=c99 -isystem $@.gen >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

$(BUILD)/lint/%.strict: %.c
	@mkdir -p $(@D)
	@gcc $(LANGUAGE) $(WARNINGS) -Werror -O1 -MMD -MP -MT $@ -MF $@.d -S -o /dev/null $<
	@clang $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $<
	@touch $@

-include $(SOURCES:%.c=$(BUILD)/lint/%.strict.d)
