#pragma once

#include "options.hpp"

namespace pipewright::epanet {

/// One remark that lists all in the file that a steady state at time zero leaves out.
void reportWhatIsNotModelled(const Sections& sections, const Options& options, bool hasLaterControls,
                             Diagnostics& diagnostics);

} // namespace pipewright::epanet
