#pragma once

#include "gui/document/display.hpp"
#include "pipewright/solver/results.hpp"

namespace pipewright::gui {

/// What identifies an issued document. A field that is left empty stays blank, to be filled in by hand.
struct TitleBlock {
    QString project;
    QString number;
    QString revision;
    QString author;
    QString checker;
    QString date; ///< Today's when it is empty.

    QString issueDate() const;
};

/// A solved network, and all else that a drawing sheet or a report is made from. Its pressures are shown as gauge.
struct Issue {
    Network network;
    Results results; ///< Its diagnostics include the remarks from reading the file.
    UnitSystem units;
    TitleBlock block;
    QString fileName;

    Display display() const { return {units, false, network.settings.atmosphere}; }
    /// The network's, or else its file's name.
    QString title() const;
    /// "Solved", with a count of the warnings.
    QString status() const;
};

/// "Pipewright" and its version.
QString programName();

} // namespace pipewright::gui
