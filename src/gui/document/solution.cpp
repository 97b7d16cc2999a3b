#include "gui/document/solution.hpp"

#include "gui/document/each_element.hpp"

#include <unordered_map>

namespace pipewright::gui {

Solution::Solution(const Network& network, std::shared_ptr<const Results> results) : results_(std::move(results)) {
    std::map<ElementKind, std::unordered_map<std::string_view, std::vector<const Diagnostic*>>> byId;
    for (const Severity severity : {Severity::Error, Severity::Warning})
        for (const Diagnostic& diagnostic : results_->diagnostics)
            if (diagnostic.severity == severity && diagnostic.elementKind != ElementKind::None)
                byId[diagnostic.elementKind][diagnostic.element].push_back(&diagnostic);
    if (byId.empty())
        return;

    forEachElement(network, [&](ElementRef element) {
        const auto& ofKind = byId[element.kind];
        if (const auto found = ofKind.find(idOf(network, element)); found != ofKind.end())
            faults_[element] = found->second;
    });
}

const Diagnostic* Solution::faultOf(ElementRef element) const {
    const auto found = faults_.find(element);
    return found == faults_.end() ? nullptr : found->second.front();
}

} // namespace pipewright::gui
