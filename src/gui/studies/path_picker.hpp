#pragma once

#include "gui/document/workspace.hpp"

#include <QWidget>

namespace pipewright::gui {

class ChoiceBox;

/// "Riser: Length", or the path itself when it no longer leads anywhere.
QString titleOfInput(const Network& network, const std::string& path);

/// Two lists, of elements and of what the chosen one has, that together name a path.
class PathPicker : public QWidget {
    Q_OBJECT

public:
    enum class Offer {
        Number,        ///< Of one element.
        NumberOrAll,   ///< Or of all the pipes at once.
        AnythingOrAll, ///< Names and switches too.
        Result,
        ResultOrNothing
    };

    /// The lists are named `name` + "Element" and `name` + "Quantity".
    PathPicker(Workspace& workspace, const QString& name, Offer offer);

    /// Lists the network as it is now. With `follow`, it goes to the selection unless the user has chosen here.
    void refresh(bool follow);
    bool isEmpty() const { return options_.empty(); }
    /// Throws InputError when nothing is chosen.
    std::string path() const;
    QString title() const;
    Measure measure() const;

signals:
    void edited();

private:
    struct Owner {
        enum class Kind { One, AllPipes, Nothing };

        Kind kind = Kind::One;
        ElementRef element; ///< For all the pipes, one that stands for them.
    };
    struct Option {
        QString label;
        std::string path;
        Measure measure;
        std::ptrdiff_t rank = 0; ///< The lowest is chosen at first.
    };

    bool offersResults() const { return offer_ >= Offer::Result; }
    void listOwners();
    void goToSelection();
    std::vector<Option> optionsOf(const Owner& owner) const;
    void listOptions();
    /// Null when there is none.
    const Option* chosenOption() const;

    Workspace& workspace_;
    Offer offer_;
    ChoiceBox* element_;
    ChoiceBox* quantity_;
    QStringList ownerNames_;
    std::vector<Owner> owners_;
    std::vector<Option> options_;
    std::optional<std::uint64_t> listedRevision_;
    bool chosenByUser_ = false;
};

} // namespace pipewright::gui
