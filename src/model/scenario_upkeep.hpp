#pragma once

#include "pipewright/model/network.hpp"

// A scenario names elements by their ids. These keep its meaning through an edit, and are called before that is made.
namespace pipewright {

void renameInScenarios(Network& network, ElementRef element, const std::string& id);

/// `first` keeps the whole pipe's id. Throws InputError for a change that cannot be shared out, such as a length.
void splitInScenarios(Network& network, const Pipe& first, const Pipe& second);

} // namespace pipewright
