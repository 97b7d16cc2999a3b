#pragma once

#include "gui/studies/readings_model.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace pipewright::gui {

/// Opens and saves a bench test's readings. They are no part of the project, so it asks before any are lost.
class ReadingsFile : public QObject {
    Q_DECLARE_TR_FUNCTIONS(ReadingsFile)

public:
    /// `window` does not close until the user has answered. `grid` shows the readings, and owns this object.
    ReadingsFile(Workspace& workspace, ReadingsModel& readings, QWidget& grid, QWidget& window);

    /// Each is false when it failed or was called off.
    bool open();
    bool save();
    /// Takes a table with a header in place of the readings.
    bool replaceWith(const std::string& table, const QString& fileName = {});
    void clear();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool mayDiscard();

    Workspace& workspace_;
    ReadingsModel& readings_;
    QWidget& grid_;
    std::string saved_; ///< The readings' text when they were last saved or opened.
};

} // namespace pipewright::gui
