#pragma once

#include "pipewright/io/network_files.hpp"

#include <QTabWidget>

namespace pipewright::gui {

/// The first rows of each table of a file, under lists that correct what each column is and its unit.
class TablePreview : public QTabWidget {
    Q_OBJECT

public:
    /// Destroys the lists, so it must not be called straight from columnChosen.
    void setTables(const std::vector<TextTable>& tables);

signals:
    void columnChosen(const pipewright::ColumnChoice& choice);

private:
    QWidget* makePage(const TextTable& table, std::size_t number);
    QWidget* makeColumnHead(const TextTable& table, std::size_t number, std::size_t column);
};

} // namespace pipewright::gui
