#pragma once

#include "pipewright/model/network.hpp"

namespace pipewright::gui {

/// Calls visit(ElementRef) for the nodes, then for each pipe and its components.
template <class Visit>
void forEachElement(const Network& network, Visit visit) {
    for (Index node = 0; node < network.nodes.size(); ++node)
        visit(ElementRef::ofNode(node));
    for (Index pipe = 0; pipe < network.pipes.size(); ++pipe) {
        visit(ElementRef::ofPipe(pipe));
        for (Index place = 0; place < network.pipes[pipe].components.size(); ++place)
            visit(ElementRef::ofComponent(pipe, place));
    }
}

} // namespace pipewright::gui
