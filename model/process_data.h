/* Process data as blocks, so that one packer and one decoder serve every bus.
 * The results belong to the arena. */
#ifndef MODEL_PROCESS_DATA_H
#define MODEL_PROCESS_DATA_H

#include "model/device.h"

typedef struct {
    const Pdo *pdo;
    uint32_t bit_offset;
} PlacedPdo;

typedef struct {
    VEC(PlacedPdo) pdos;
    uint32_t size; /* in bytes */
} ProcessImage;

/* The PDOs of one direction that are active by default, bit after bit in the order of their sync
 * managers, each of which starts at a byte. The readers' limits keep the offsets within 32 bits. */
ProcessImage process_image(Arena *arena, const PdoList *pdos, Direction direction);

Block pdo_layout(Arena *arena, const Pdo *pdo);
/* The fields of the process image. With several PDOs, a field's name begins with its PDO's. */
Block process_image_layout(Arena *arena, const PdoList *pdos, Direction direction);

/* The inputs or outputs of a PROFIBUS module: the overlay's layout; else the DP-V1 data types in
 * its Cfg, where the station uses them; else a field for each Cfg identifier, which is a number
 * for a single byte or word and bytes otherwise. */
Block module_io_layout(Arena *arena, const Device *device, const Module *module,
                       Direction direction);

#endif
