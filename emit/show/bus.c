#include "emit/show/bus.h"

/* Tables of these end with a zero row. */
typedef struct {
    const char *property, *label;
} PropertyLabel;

static const PropertyLabel profibus_rates[] = {
    {"9.6_supp", "9.6"},     {"19.2_supp", "19.2"},   {"31.25_supp", "31.25"},
    {"45.45_supp", "45.45"}, {"93.75_supp", "93.75"}, {"187.5_supp", "187.5"},
    {"500_supp", "500"},     {"1.5M_supp", "1500"},   {"3M_supp", "3000"},
    {"6M_supp", "6000"},     {"12M_supp", "12000"},   {0},
};

static const PropertyLabel profibus_features[] = {
    {"Auto_Baud_supp", "baud rate detection"},
    {"Set_Slave_Add_supp", "address over the bus"},
    {"Sync_Mode_supp", "sync"},
    {"Freeze_Mode_supp", "freeze"},
    {"Fail_Safe", "fail-safe"},
    {"DPV1_Slave", "DP-V1"},
    {"Isochron_Mode_supp", "isochronous mode"},
    {"Publisher_supp", "publisher"},
    {0},
};

static const PropertyLabel profibus_facts[] = {
    {"GSD_Revision", "GSD revision"},
    {"Revision", "Device revision"},
    {"Hardware_Release", "Hardware release"},
    {"Software_Release", "Software release"},
    {"OrderNumber", "Order number"},
    {"Max_Module", "Most modules"},
    {"Max_Input_Len", "Most input bytes"},
    {"Max_Output_Len", "Most output bytes"},
    {"Max_Data_Len", "Most I/O bytes"},
    {"Max_User_Prm_Data_Len", "Most parameter bytes"},
    {"Max_Diag_Data_Len", "Most diagnosis bytes"},
    {0},
};

static const PropertyLabel canopen_rates[] = {
    {"BaudRate_10", "10"},     {"BaudRate_20", "20"},
    {"BaudRate_50", "50"},     {"BaudRate_100", "100"},
    {"BaudRate_125", "125"},   {"BaudRate_250", "250"},
    {"BaudRate_500", "500"},   {"BaudRate_800", "800"},
    {"BaudRate_1000", "1000"}, {0},
};

static const PropertyLabel canopen_features[] = {
    {"SimpleBootUpMaster", "boot-up as master"},
    {"SimpleBootUpSlave", "boot-up as slave"},
    {"LSS_Supported", "LSS"},
    {"GroupMessaging", "multiplexed PDOs"},
    {"DynamicChannelsSupported", "dynamic channels"},
    {0},
};

static const PropertyLabel canopen_facts[] = {
    {"OrderCode", "Order code"},
    {"NrOfTXPDO", "Transmit PDOs"},
    {"NrOfRXPDO", "Receive PDOs"},
    {"Granularity", "Mapping granularity"},
    {"NodeID", "Node-ID"},
    {"NodeName", "Node name"},
    {"Baudrate", "Configured kbit/s"},
    {0},
};

static const char *labels_set(const Page *page, const Device *device, const PropertyLabel *labels)
{
    Buffer list = {.arena = page->arena};
    for (const PropertyLabel *row = labels; row->property; row++) {
        buffer_item(&list,
                    property_number(&device->properties, row->property, 0) ? row->label : NULL);
    }
    return buffer_string(&list);
}

static void show_properties(const Page *page, const Device *device, const char *heading,
                            const PropertyLabel *rates, const PropertyLabel *features,
                            const PropertyLabel *scalars)
{
    Table facts = facts_table(page);
    add_fact(&facts, "Baud rates (kbit/s)", labels_set(page, device, rates));
    add_fact(&facts, "Supports", labels_set(page, device, features));
    for (const PropertyLabel *row = scalars; row->property; row++) {
        const Property *property = property_find(&device->properties, row->property);
        if (property) {
            add_fact(&facts, row->label,
                     property->text ? property->text : decimal_cell(page, &property->number));
        }
    }
    page_section(page, heading, &facts);
}

static void show_ethercat_facts(const Page *page, const EthercatDevice *device)
{
    static const FlagName protocols[] = {
        {PROTOCOL_AOE, "AoE"},
        {PROTOCOL_EOE, "EoE"},
        {PROTOCOL_COE, "CoE"},
        {PROTOCOL_FOE, "FoE"},
        {PROTOCOL_SOE, "SoE"},
        {PROTOCOL_VOE, "VoE"},
        {0},
    };
    static const FlagName services[] = {
        {COE_SDO, "SDO"},
        {COE_SDO_INFO, "SDO information"},
        {COE_PDO_ASSIGN, "PDO assignment"},
        {COE_PDO_CONFIG, "PDO configuration"},
        {COE_PDO_UPLOAD, "PDO upload"},
        {COE_COMPLETE_ACCESS, "complete access"},
        {0},
    };
    Buffer mailbox = {.arena = page->arena};
    add_flag_names(&mailbox, device->mailbox.protocols, protocols);
    buffer_item(&mailbox, value_present(&device->eeprom.bootstrap) ? "bootstrap" : NULL);
    Buffer coe = {.arena = page->arena};
    add_flag_names(&coe, device->mailbox.coe, services);
    buffer_item(&coe, device->mailbox.segmented_sdo ? "segmented SDO" : NULL);

    Table facts = facts_table(page);
    add_fact(&facts, "Group", device->group_type);
    add_fact(&facts, "Ports", device->physics);
    add_fact(&facts, "Profile", decimal_cell(page, &device->profile_number));
    add_fact(&facts, "Mailbox", buffer_string(&mailbox));
    add_fact(&facts, "CoE", buffer_string(&coe));
    add_fact(&facts, "E-bus current (mA)", decimal_cell(page, &device->ebus_current));
    add_fact(&facts, "EEPROM bytes", decimal_cell(page, &device->eeprom.byte_size));
    page_section(page, "EtherCAT", &facts);
}

static void show_sync_managers(const Page *page, const EthercatDevice *device)
{
    static const Column columns[] = {
        {"SM", COLUMN_RIGHT},    {"Use", COLUMN_WRAPPED},  {"Address", COLUMN_LEFT},
        {"Bytes", COLUMN_RIGHT}, {"Control", COLUMN_LEFT}, {"Enable", COLUMN_RIGHT},
    };
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const SyncManager, manager, device->sync_managers) {
        TABLE_ROW(&table, text_format(page->arena, "%u", table.rows.count), manager->text,
                  hex_cell(page, &manager->start_address, 4),
                  decimal_cell(page, &manager->default_size),
                  hex_cell(page, &manager->control_byte, 2), decimal_cell(page, &manager->enable));
    }
    page_section(page, "Sync managers", &table);
}

static const char *sync_signal_cell(const Page *page, const ClockMode *mode, uint32_t signal)
{
    Buffer text = {.arena = page->arena};
    if (value_integer(&mode->cycle_time[signal]).magnitude) {
        buffer_format(&text, "%s ns", decimal_cell(page, &mode->cycle_time[signal]));
    }
    if (value_integer(&mode->cycle_factor[signal]).magnitude) {
        buffer_item(&text, "factor ");
        buffer_text(&text, decimal_cell(page, &mode->cycle_factor[signal]));
    }
    if (value_integer(&mode->shift_time[signal]).magnitude) {
        buffer_item(&text, "shift ");
        buffer_format(&text, "%s ns", decimal_cell(page, &mode->shift_time[signal]));
    }
    return buffer_string(&text);
}

static void show_clock_modes(const Page *page, const EthercatDevice *device)
{
    static const Column columns[] = {
        {"Name", COLUMN_WRAPPED},  {"Description", COLUMN_WRAPPED}, {"AssignActivate", COLUMN_LEFT},
        {"SYNC0", COLUMN_WRAPPED}, {"SYNC1", COLUMN_WRAPPED},
    };
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const ClockMode, mode, device->clock_modes) {
        TABLE_ROW(&table, mode->name, mode->description, hex_cell(page, &mode->assign_activate, 4),
                  sync_signal_cell(page, mode, 0), sync_signal_cell(page, mode, 1));
    }
    page_section(page, "DC modes", &table);
}

void show_bus(const Page *page, const Device *device)
{
    if (device->profibus) {
        const char *heading = device->profibus->is_master    ? "PROFIBUS DP master"
                              : device->profibus->is_modular ? "PROFIBUS DP modular station"
                                                             : "PROFIBUS DP compact station";
        show_properties(page, device, heading, profibus_rates, profibus_features, profibus_facts);
    }
    if (device->canopen) {
        show_properties(page, device, "CANopen", canopen_rates, canopen_features, canopen_facts);
    }
    if (device->ethercat) {
        show_ethercat_facts(page, device->ethercat);
        show_sync_managers(page, device->ethercat);
        show_clock_modes(page, device->ethercat);
    }
}
