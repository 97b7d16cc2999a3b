#pragma once

#include "gui/document/display.hpp"
#include "pipewright/io/result_tables.hpp"

// What a model gives, as a report lists it for a checker.
namespace pipewright::gui {

/// The name and value of each setting, and of each property of the fluid.
DataTable givenSettings(const Network& network, const Display& display);
/// The nodes that have a condition, the pipes and the components. A table may have no rows.
std::vector<DataTable> givenElements(const Network& network, const Display& display);

} // namespace pipewright::gui
