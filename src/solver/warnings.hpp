#pragma once

#include "circuit.hpp"

#include <functional>

namespace pipewright {

/// Collects warnings. Of each sort it words the first few and counts the rest, so that a town's worth stays readable.
class WarningList {
public:
    WarningList(const Network& network, Diagnostics& diagnostics) : network_(network), diagnostics_(diagnostics) {}

    /// `sort` is the literal pattern that counts the rest: "{} more pipes are …".
    void add(std::string_view code, const char* sort, ElementRef element, const std::function<Message()>& word);
    void addNote(Severity severity, std::string_view code, Message message);
    void finish();

private:
    struct Tally {
        std::string_view code;
        const char* sort = nullptr;
        std::size_t count = 0;
    };

    const Network& network_;
    Diagnostics& diagnostics_;
    std::vector<Tally> tallies_;
};

/// What the warnings are drawn from.
struct Answer {
    const Network& network;
    const Adjacency& adjacency;
    const Circuit& circuit;
    const Solution& solution;
    const Results& results;
    bool isRun;

    /// Gauge. A vacuum, for a liquid whose vapour pressure is not known.
    double boilingPressure() const { return network.fluid.vaporPressure.value_or(0) - network.settings.atmosphere; }
};

/// Pressures that cannot be, odd angles, and correlations outside their ranges.
void warnAboutPipes(const Answer& answer, WarningList& warnings);
/// The limits that the user has set on velocity and pressure.
void checkDesignLimits(const Answer& answer, WarningList& warnings);
/// Pumps, orifice plates and valves.
void warnAboutComponents(const Answer& answer, WarningList& warnings);

} // namespace pipewright
