#include "cut_off.hpp"

#include "islands.hpp"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr std::size_t mostCutOffReports = 50;

struct CutOffPart {
    std::vector<std::string> nodes;
    std::vector<std::string> unserved;
    std::vector<Index> borders; ///< The edges that lead to nodes with a head.
};

CutOffPart collectPart(const Network& network, const Circuit& circuit, const Solution& solution,
                       const EdgesAtNodes& edgesAt, Index start, std::vector<bool>& seen) {
    CutOffPart part;
    seen[start] = true;
    std::vector<Index> found{start};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const Index node = found[next];
        if (node < network.nodes.size())
            part.nodes.push_back(network.nodes[node].id);
        if (solution.isUnserved(node))
            part.unserved.push_back(network.nodes[node].id);
        for (const Index index : edgesAt.at(node)) {
            const Edge& edge = circuit.edges[index];
            const Index other = edge.otherEnd(node);
            if (!std::isnan(solution.heads[other]) && edge.pipe != noIndex)
                part.borders.push_back(index);
            if (std::isnan(solution.heads[other]) && !seen[other]) {
                seen[other] = true;
                found.push_back(other);
            }
        }
    }
    return part;
}

Message causeOf(const Network& network, const Circuit& circuit, const Solution& solution, Index index) {
    const Edge& edge = circuit.edges[index];
    if (network.pipes[edge.pipe].closed)
        return msg("{} is closed", describe(network, ElementRef::ofPipe(edge.pipe)));
    for (const Part& part : circuit.partsOf(edge)) {
        if (!part.oneWay && !part.shut && !edge.regulates)
            continue;
        const Message name =
            describe(network, part.component == noIndex ? ElementRef::ofNode(part.node)
                                                        : ElementRef::ofComponent(edge.pipe, part.component));
        const std::string& pipe = network.pipes[edge.pipe].id;
        if (solution.states[index] == EdgeState::Closed)
            return msg("{} in pipe \"{}\" is shut", name, pipe);
        if (edge.forced)
            return msg("{} in pipe \"{}\" has a duty flow, which fixes no pressure: it needs a known one on each side",
                       name, pipe);
        return msg("{} in pipe \"{}\" passes only {} at its setting", name, pipe,
                   Quantity{solution.flows[index], Dimension::Flow});
    }
    return msg("{} ends at a tank that is full or empty", describe(network, ElementRef::ofPipe(edge.pipe)));
}

Message causesOf(const Network& network, const Circuit& circuit, const Solution& solution, const CutOffPart& part) {
    if (part.borders.empty())
        return msg("no pipe leads from there to a reservoir or a known pressure");
    std::vector<Message> causes;
    causes.reserve(part.borders.size());
    for (const Index border : part.borders)
        causes.push_back(causeOf(network, circuit, solution, border));
    return listedMessages(std::move(causes), "; ", 6);
}

} // namespace

Diagnostics reportCutOffParts(const Network& network, const Circuit& circuit, const Solution& solution) {
    if (std::ranges::none_of(solution.heads, [](double head) { return std::isnan(head); }))
        return {};
    const EdgesAtNodes edgesAt(circuit);
    std::vector<bool> seen(circuit.nodeCount());
    Diagnostics diagnostics;
    for (Index node = 0; node < network.nodes.size(); ++node) {
        if (seen[node] || !std::isnan(solution.heads[node]))
            continue;
        const CutOffPart part = collectPart(network, circuit, solution, edgesAt, node, seen);
        const Message causes = causesOf(network, circuit, solution, part);
        if (part.unserved.empty())
            diagnostics.push_back({Severity::Warning, codes::cutOff,
                                   msg("The pressure is unknown at {}: {}.", listed(part.nodes), causes),
                                   ElementKind::Node, part.nodes.front()});
        else
            diagnostics.push_back({Severity::Error, codes::cutOff,
                                   msg("The demand at {} cannot be met: {}. Open a way there, or change the demand.",
                                       listed(part.unserved), causes),
                                   ElementKind::Node, part.unserved.front()});
    }
    std::ranges::stable_sort(diagnostics, std::greater(), &Diagnostic::severity);
    if (const std::size_t count = diagnostics.size(); count > mostCutOffReports + 1) {
        diagnostics.resize(mostCutOffReports);
        diagnostics.push_back(
            {Severity::Warning, codes::cutOff, msg("{} more parts are cut off.", count - mostCutOffReports)});
    }
    return diagnostics;
}

} // namespace pipewright
