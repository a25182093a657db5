#include "model/scope.h"

Scopes device_scopes(Arena *arena, const Device *device)
{
    Scopes scopes = {.is_all = !device, .names = {.arena = arena}};
    if (device) {
        map_add(&scopes.names, slice_of(device->scope), device);
        VEC_EACH (Module *const, module, device->modules) {
            map_add(&scopes.names, slice_of((*module)->scope), *module);
        }
    }
    return scopes;
}

bool scopes_cover(const Scopes *scopes, const Diagnostic *diagnostic)
{
    return scopes->is_all || !diagnostic->scope ||
           map_get(&scopes->names, slice_of(diagnostic->scope));
}
