# `make` builds the firmware for this machine and runs it. `make cortex-m0` links it for that core.
BUILD ?= build
CROSS_COMPILE ?= arm-none-eabi-
FIELDC_DIR = $(BUILD)/generated
include ../../contrib/make/fieldc.mk

device_INPUT = ../am58/am58.gse
device_OPTIONS = --overlay ../am58/am58.yaml --role device --name am58
$(call fieldc_generate,device)

master_INPUT = ../am58/am58.gse
master_OPTIONS = --overlay ../am58/am58.yaml --role master --name plc
$(call fieldc_generate,master)

SOURCES = position.c slave.c master.c scenario.c $(device_SOURCES) $(master_SOURCES)
HEADERS = $(wildcard *.h) $(device_HEADERS) $(master_HEADERS)
FLAGS = -std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -I$(FIELDC_DIR) $(CFLAGS)

.PHONY: run cortex-m0 clean

run: $(BUILD)/host
	@$<

cortex-m0: $(BUILD)/cortex-m0.elf
	@$(CROSS_COMPILE)size $<

$(BUILD)/host: host.c $(SOURCES) $(HEADERS)
	$(CC) $(FLAGS) -o $@ $< $(SOURCES)

# libgcc supplies the division that this core lacks.
$(BUILD)/cortex-m0.elf: cortex_m0.c cortex_m0.ld $(SOURCES) $(HEADERS)
	$(CROSS_COMPILE)gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding -ffunction-sections $(FLAGS) \
	    -nostdlib -T cortex_m0.ld -Wl,--gc-sections -o $@ $< $(SOURCES) -lgcc

clean:
	rm -rf $(BUILD)
