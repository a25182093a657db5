#include "check/check.h"

#include "check/checker.h"
#include "check/encoder/encoder.h"

typedef enum {
    OVER_FILE = 1 << 0,
    OVER_DEVICES = 1 << 1,
    OVER_MODULES = 1 << 2,
} Reach;

#define IN(format) (1u << (format))

static const struct {
    uint32_t formats;
    uint32_t reach;
    void (*run)(const Checker *checker);
} passes[] = {
    {IN(FORMAT_GSD), OVER_FILE, check_gsd_file},
    {IN(FORMAT_EDS), OVER_FILE, check_eds_file},
    {IN(FORMAT_ESI), OVER_FILE, check_esi_file},
    {IN(FORMAT_EDS) | IN(FORMAT_ESI), OVER_DEVICES | OVER_MODULES, check_dictionary},
    {IN(FORMAT_GSD), OVER_DEVICES, check_profibus_device},
    {IN(FORMAT_EDS), OVER_DEVICES, check_canopen_device},
    {IN(FORMAT_ESI), OVER_DEVICES, check_ethercat_device},
    {IN(FORMAT_ESI), OVER_MODULES, check_ethercat_module},
};

static void run_passes(Checker checker, Reach reach, const char *scope)
{
    checker.scratch = arena_new_scratch(checker.arena);
    for (size_t i = 0; i < COUNT_OF(passes) && !diag_is_full(checker.sink); i++) {
        if (passes[i].formats & IN(checker.input->description.format) && passes[i].reach & reach) {
            checker.sink->scope = scope;
            passes[i].run(&checker);
        }
    }
    checker.sink->scope = NULL;
    arena_free(checker.scratch);
}

void check_input(Input *input, const Device *only, uint8_t node_id)
{
    const Checker file = {
        .arena = input->arena, .sink = &input->diagnostics, .input = input, .node_id = node_id};
    run_passes(file, OVER_FILE, NULL);
    VEC_EACH (const Device, device, input->description.devices) {
        Checker checker = file;
        checker.device = device;
        checker.dictionary = &device->dictionary;
        checker.pdos = &device->pdos;
        if (!only || device == only) {
            run_passes(checker, OVER_DEVICES, device->scope);
        }
    }
    const ModuleList *modules = only ? &only->modules : &input->description.modules;
    VEC_EACH (Module *const, module, *modules) {
        Checker checker = file;
        checker.module = *module;
        checker.dictionary = &(*module)->dictionary;
        checker.pdos = &(*module)->pdos;
        run_passes(checker, OVER_MODULES, (*module)->scope);
    }
}

void check_profiles(Input *input, const Device *only)
{
    VEC_EACH (const Device, device, input->description.devices) {
        if (!only || device == only) {
            input->diagnostics.scope = device->scope;
            check_encoder_defaults(&input->diagnostics, device);
        }
    }
    input->diagnostics.scope = NULL;
}
