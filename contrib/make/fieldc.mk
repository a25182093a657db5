# Rules for GNU Make that run `fieldc gen`. For each description:
#
#   encoder_INPUT = am58.gse
#   encoder_OPTIONS = --overlay am58.yaml --role device
#   $(call fieldc_generate,encoder)
#
# The call sets encoder_DIR (unless it is set), encoder_OUTPUTS, encoder_SOURCES and
# encoder_HEADERS. The default goal stays as it was.
FIELDC ?= fieldc
FIELDC_DIR ?= generated

fieldc_empty :=
fieldc_blank := $(fieldc_empty) $(fieldc_empty)
fieldc_quote = '$(subst ','\'',$1)'
fieldc_program = $(subst $(fieldc_blank),\ ,$(shell command -v $(FIELDC)))
fieldc_command = $(FIELDC) gen $($1_INPUT) -o $($1_DIR) $($1_OPTIONS)

# A faulty description must not stand in the way of `make clean`.
fieldc_is_cleaning = $(if $(filter-out %clean,$(MAKECMDGOALS)),,$(MAKECMDGOALS))
fieldc_outputs = $(if $(fieldc_is_cleaning),,$(or $(shell $(fieldc_command) --list-outputs), \
                 $(error $(FIELDC) cannot generate $1)))

# The stamp holds the command that last succeeded. Each of these is empty when all is current.
fieldc_new_command = $(shell printf '%s\n' $(call fieldc_quote,$(fieldc_command)) | \
                     cmp -s - $($1_STAMP) || echo yes)
fieldc_missing = $(filter-out $(wildcard $1),$1)

# fieldc leaves an unchanged output alone, so one stamp stands for the run. It dates from the
# start, so that an edit during the run is not lost. The outputs' empty recipe has Make read their
# times again afterwards.
define fieldc_rules
fieldc_goal := $$(.DEFAULT_GOAL)
$1_DIR ?= $$(FIELDC_DIR)
$1_STAMP := $$($1_DIR)/$1.stamp
$1_OUTPUTS := $$(call fieldc_outputs,$1)
$1_SOURCES := $$(filter %.c,$$($1_OUTPUTS))
$1_HEADERS := $$(filter %.h,$$($1_OUTPUTS))

$$($1_OUTPUTS): $$($1_STAMP) ;
$$($1_STAMP): $$(fieldc_program) $$(if $$(call fieldc_new_command,$1)$$(call \
        fieldc_missing,$$($1_OUTPUTS) $$($1_STAMP).d),fieldc_force)
	@mkdir -p $$(@D) && printf '%s\n' $$(call fieldc_quote,$$(call fieldc_command,$1)) >$$@.new
	$$(call fieldc_command,$1) --depfile $$@.d --dep-target $$@
	@mv $$@.new $$@

.PHONY: fieldc_force
-include $$(wildcard $$($1_STAMP).d)
.DEFAULT_GOAL := $$(fieldc_goal)
endef

fieldc_generate = $(eval $(call fieldc_rules,$(strip $1)))
