/* gen: samples/am58/am58.gse --overlay samples/am58/am58.yaml --role device --name am58 */
/* gen: samples/am58/am58.gse --overlay samples/am58/am58.yaml --role master --name plc */
#include "master.h"

#include "dp.h"

bool master_start(Master *master, const plc_plug_t *plug)
{
    uint8_t prm[PLC_SET_PRM_MAX_SIZE], cfg[PLC_CHK_CFG_MAX_SIZE];
    plc_options_t options;
    plc_options_init(&options);
    plc_options_set_watchdog(&options, MASTER_WATCHDOG_MS);

    const int prm_size = plc_set_prm_pack(&options, NULL, plug, 1, prm, sizeof prm);
    const int cfg_size = plc_chk_cfg_pack(plug, 1, cfg, sizeof cfg);
    if (prm_size < 0 || cfg_size < 0) {
        return false;
    }
    slave_set_prm(master->slave, master->address, prm, (size_t)prm_size);
    slave_chk_cfg(master->slave, master->address, cfg, (size_t)cfg_size);
    return master_is_ready(master);
}

bool master_is_ready(Master *master)
{
    uint8_t answer[PLC_DIAG_MAX_SIZE];
    const int size = slave_diag(master->slave, answer, sizeof answer);
    return size >= 0 && plc_diag_parse(&master->diag, answer, (size_t)size) >= 0 &&
           !(master->diag.status[0] & DP_NOT_READY) && master->diag.master == master->address;
}

uint32_t master_cycle(const Master *master, uint32_t preset, bool trigger)
{
    const plc_class_2_output_t output = {.preset = preset, .preset_trigger = trigger};
    plc_class_2_input_t input;
    uint8_t request[PLC_OUTPUT_MAX_SIZE], answer[PLC_INPUT_MAX_SIZE];

    int size = plc_class_2_output_pack(&output, request, sizeof request);
    if (size >= 0) {
        size = slave_data_exchange(master->slave, master->address, request, (size_t)size, answer,
                                   sizeof answer);
    }
    if (size < 0 || plc_class_2_input_unpack(&input, answer, (size_t)size) != PLC_OK) {
        return MASTER_NO_POSITION;
    }
    return input.position;
}

uint32_t master_preset(const Master *master, uint32_t preset)
{
    for (unsigned cycle = 0; cycle < PRESET_CYCLES; cycle++) {
        master_cycle(master, preset, true);
    }
    return master_cycle(master, 0, false);
}
