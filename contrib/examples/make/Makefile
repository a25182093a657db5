# `make install` puts the fragment in PREFIX/share/fieldc.
FIELDC_MK ?= ../../make/fieldc.mk
FIELDC_DIR = build/generated
include $(FIELDC_MK)

device_INPUT = ../thermometer.gsd
device_OPTIONS = --overlay ../thermometer.yaml --role device
$(call fieldc_generate,device)

build/thermometer: build/main.o $(device_SOURCES:.c=.o)
	$(CC) $(LDFLAGS) -o $@ $^

build/main.o: ../main.c $(device_HEADERS)
	$(CC) $(CFLAGS) -I$(device_DIR) -c -o $@ $<

$(device_SOURCES:.c=.o): $(device_HEADERS)

.PHONY: clean
clean:
	rm -rf build
