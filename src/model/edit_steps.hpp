#pragma once

#include "pipewright/model/network.hpp"

#include <vector>

// Steps that several edits share.
namespace pipewright {

/// Moves a node's demand, boundary and emitter to another.
void handOverConditions(Network& network, Index from, Index to);

/// Keeps the order of what is left.
void dropMarked(Network& network, const std::vector<bool>& nodeGoes, const std::vector<bool>& pipeGoes);

} // namespace pipewright
