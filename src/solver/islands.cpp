#include "islands.hpp"

#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

/// Marks and visits every node that can be reached from `start` over the edges that `crosses(edge, from, to)` allows.
template <class Crosses, class Visit>
void flood(const Circuit& circuit, const EdgesAtNodes& edges, Index start, std::vector<bool>& reached, Crosses crosses,
           Visit visit) {
    reached[start] = true;
    for (std::vector<Index> waiting{start}; !waiting.empty();) {
        const Index node = waiting.back();
        waiting.pop_back();
        visit(node);
        for (const Index edge : edges.at(node)) {
            const Index next = circuit.edges[edge].otherEnd(node);
            if (!reached[next] && crosses(edge, node, next)) {
                reached[next] = true;
                waiting.push_back(next);
            }
        }
    }
}

} // namespace

EdgesAtNodes::EdgesAtNodes(const Circuit& circuit) : first_(circuit.nodeCount() + 1), edges_(2 * circuit.edges.size()) {
    for (const Edge& edge : circuit.edges) {
        ++first_[edge.from];
        ++first_[edge.to];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto index = static_cast<Index>(circuit.edges.size()); index-- > 0;)
        for (const Index node : {circuit.edges[index].from, circuit.edges[index].to})
            edges_[--first_[node]] = index;
}

Islands findIslands(const Circuit& circuit, const EdgesAtNodes& edges, std::span<const EdgeState> states) {
    Islands islands{std::vector<Index>(circuit.nodeCount(), noIndex), {}, std::vector<bool>(circuit.nodeCount())};
    // A valve that holds a node holds all that lossless edges tie to it: nothing there can take extra flow.
    for (std::size_t index = 0; index < states.size(); ++index) {
        if (states[index] != EdgeState::Holding)
            continue;
        const auto isTie = [&](Index edge, Index, Index next) {
            return states[edge] == EdgeState::Open && circuit.isLossless(circuit.edges[edge]) &&
                   !circuit.isFixed(next) && next != circuit.edges[index].freeNode();
        };
        flood(circuit, edges, circuit.edges[index].heldNode(), islands.held, isTie, [](Index) {});
    }

    // Extra flow at a held node passes through its valve, and any other node drains by its open edges.
    // The search runs against that flow.
    const auto drainsTo = [&](Index index, Index node, Index next) {
        const Edge& edge = circuit.edges[index];
        if (states[index] == EdgeState::Holding)
            return edge.freeNode() == node;
        return states[index] == EdgeState::Open && !circuit.isFixed(next) &&
               (!islands.held[next] || (islands.held[node] && circuit.isLossless(edge)));
    };
    std::vector<bool> reached(circuit.nodeCount());
    for (Index node = 0; node < circuit.nodeCount(); ++node)
        if (circuit.isFixed(node))
            flood(circuit, edges, node, reached, drainsTo, [](Index) {});

    // Searching from each unreached node in turn, the last start of a chain is one that drains to no other island.
    std::vector<Index> starts;
    std::vector<bool> tried = reached;
    for (const bool held : {false, true})
        for (Index node = 0; node < circuit.nodeCount(); ++node)
            if (!tried[node] && islands.held[node] == held) {
                starts.push_back(node);
                flood(circuit, edges, node, tried, drainsTo, [](Index) {});
            }
    std::ranges::reverse(starts);
    for (const Index start : starts) {
        if (reached[start])
            continue;
        // What drains into the island through a holding valve has its heads from that valve, and does not float.
        const auto withinIsland = [&](Index index, Index node, Index next) {
            return states[index] == EdgeState::Open && drainsTo(index, node, next);
        };
        std::vector<Index> members;
        flood(circuit, edges, start, reached, withinIsland, [&](Index node) { members.push_back(node); });
        for (const Index node : members) {
            islands.islandOf[node] = static_cast<Index>(islands.pins.size());
            flood(circuit, edges, node, reached, drainsTo, [](Index) {});
        }
        islands.pins.push_back(start);
    }

    for (Index index = 0; index < states.size(); ++index) {
        const Edge& edge = circuit.edges[index];
        if (states[index] != EdgeState::Holding || !islands.floats(edge.freeNode()))
            continue;
        std::vector<bool> joined(circuit.nodeCount());
        const auto isOpen = [&](Index other, Index, Index next) {
            return states[other] == EdgeState::Open && !circuit.isFixed(next);
        };
        flood(circuit, edges, edge.freeNode(), joined, isOpen, [](Index) {});
        if (joined[edge.heldNode()])
            islands.bypassed.push_back(index);
    }
    return islands;
}

std::vector<bool> findWetNodes(const Circuit& circuit, const EdgesAtNodes& edges, std::span<const EdgeState> states) {
    const auto carries = [&](Index edge, Index, Index) {
        return states[edge] != EdgeState::Closed && circuit.edges[edge].outlet == noIndex;
    };
    std::vector<bool> wet(circuit.nodeCount());
    for (Index node = 0; node < circuit.nodeCount(); ++node)
        if (!wet[node] && (circuit.isFixed(node) || circuit.demands[node] < 0))
            flood(circuit, edges, node, wet, carries, [](Index) {});
    return wet;
}

} // namespace pipewright
