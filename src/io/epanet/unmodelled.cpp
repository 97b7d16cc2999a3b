#include "unmodelled.hpp"

#include <algorithm>

namespace pipewright::epanet {

void reportWhatIsNotModelled(const Sections& sections, const Options& options, bool hasLaterControls,
                             Diagnostics& diagnostics) {
    std::vector<Message> parts;
    if (options.duration > 0 || hasLaterControls)
        parts.push_back(msg("later hours, with their patterns and controls"));
    if (sections.hasData("RULES"))
        parts.push_back(msg("rules, which EPANET does not apply at time zero either"));
    if (options.hasQuality || sections.hasData("QUAL") || sections.hasData("SOURCE"))
        parts.push_back(msg("water quality"));
    if (sections.hasData("LABEL") || sections.hasData("TAG"))
        parts.push_back(msg("labels and tags"));
    constexpr std::string_view known[] = {
        "TITLE",  "JUNC",   "RESER", "TANK",     "PIPE",   "PUMP",  "VALVE",  "CONTROL",  "RULES",  "DEMAND",
        "SOURCE", "EMIT",   "LEAK",  "PATTERNS", "CURVES", "QUAL",  "STATUS", "ROUGH",    "ENERGY", "REACT",
        "MIX",    "REPORT", "TIMES", "OPTIONS",  "COORD",  "VERTI", "LABEL",  "BACKDROP", "TAG"};
    std::vector<std::string> unknown = sections.names();
    std::erase_if(unknown, [&](const std::string& name) {
        return std::ranges::any_of(known, [&](std::string_view each) { return matches(name, each); });
    });
    if (!unknown.empty())
        parts.push_back(msg("the unknown sections {}", listed(unknown)));
    if (!options.unknown.empty())
        parts.push_back(msg("the unknown options {}", listed(options.unknown)));
    if (!parts.empty())
        diagnostics.push_back({unknown.empty() && options.unknown.empty() ? Severity::Info : Severity::Warning,
                               codes::notImported,
                               msg("The model is taken at time zero. Not imported: {}.", listedMessages(parts, "; "))});
}

} // namespace pipewright::epanet
