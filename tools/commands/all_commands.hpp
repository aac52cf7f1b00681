#pragma once

#include <array>

#include "command_line/command_line.hpp"

// Each command is one file of this folder, which defines its function of this list.
namespace gearqc::cli {

using AddCommand = void(CommandLine& line);

// Setting up.
AddCommand add_init, add_check, add_ports, add_listen, add_simulate;
// Measuring, through the daemon.
AddCommand add_status, add_start, add_undo, add_abort, add_resume, add_park, add_enter, add_trigger,
    add_zero, add_withdraw, add_resend, add_reload;
// Reading the journal.
AddCommand add_results, add_export, add_report, add_spc, add_backup;
// Without a station.
AddCommand add_evaluate, add_calc, add_identify;

/// `gearqc --help` lists the commands in this order.
inline constexpr std::array all_commands{
    add_init,     add_check,    add_ports,  add_listen,  add_simulate, add_status,  add_start,
    add_undo,     add_abort,    add_resume, add_park,    add_enter,    add_trigger, add_zero,
    add_withdraw, add_resend,   add_reload, add_results, add_export,   add_report,  add_spc,
    add_backup,   add_evaluate, add_calc,   add_identify};

}  // namespace gearqc::cli
