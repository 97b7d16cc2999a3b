#include "gui/importing/table_preview.hpp"

#include "gui/document/display.hpp"
#include "gui/widgets/choice_box.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QScrollBar>
#include <QTableWidget>
#include <QTimer>

namespace pipewright::gui {
namespace {

constexpr std::size_t mostPreviewedTables = 60;
constexpr std::size_t mostPreviewedColumns = 60;
constexpr std::size_t mostPreviewedRows = 200;

} // namespace

void TablePreview::setTables(const std::vector<TextTable>& tables) {
    const int current = currentIndex();
    const auto* shown = qobject_cast<QTableWidget*>(currentWidget());
    const int scrolled = shown ? shown->horizontalScrollBar()->value() : 0;
    while (count() > 0)
        delete widget(0);
    for (std::size_t number = 0; number < std::min(tables.size(), mostPreviewedTables); ++number) {
        const TableRole role = tables[number].role;
        addTab(makePage(tables[number], number), role == TableRole::Route   ? tr("Route")
                                                 : role == TableRole::Lines ? tr("Pipes")
                                                                            : tr("Nodes"));
    }
    setCurrentIndex(current);
    // Later, once the page has its size.
    if (auto* page = qobject_cast<QTableWidget*>(currentWidget()))
        QTimer::singleShot(0, page, [page, scrolled] { page->horizontalScrollBar()->setValue(scrolled); });
}

QWidget* TablePreview::makePage(const TextTable& table, std::size_t number) {
    const auto rows = static_cast<int>(std::min(table.rows.size(), mostPreviewedRows));
    const auto columns = static_cast<int>(std::min(table.columns.size(), mostPreviewedColumns));
    auto* page = new QTableWidget(rows + 1, columns);
    page->setEditTriggers(QAbstractItemView::NoEditTriggers);
    page->setSelectionMode(QAbstractItemView::NoSelection);
    page->setVerticalHeaderItem(0, new QTableWidgetItem(tr("Read as")));
    for (int row = 0; row < rows; ++row)
        page->setVerticalHeaderItem(row + 1, new QTableWidgetItem(QString::number(table.rows[row].line)));
    for (int column = 0; column < columns; ++column) {
        page->setHorizontalHeaderItem(column, new QTableWidgetItem(toQt(table.columns[column].heading)));
        QWidget* head = makeColumnHead(table, number, column);
        page->setCellWidget(0, column, head);
        page->setRowHeight(0, head->sizeHint().height());
        page->setColumnWidth(column, std::max(std::clamp(page->horizontalHeader()->sectionSizeHint(column), 112, 240),
                                              head->sizeHint().width() + 1));
        for (int row = 0; row < rows; ++row)
            page->setItem(row + 1, column, new QTableWidgetItem(toQt(table.rows[row].cell(column))));
    }
    return page;
}

QWidget* TablePreview::makeColumnHead(const TextTable& table, std::size_t number, std::size_t column) {
    const auto& found = table.columns[column];
    auto* role = new ChoiceBox(false);
    role->setObjectName(QString("role%1").arg(column));
    for (const ColumnRoleInfo& info : columnRoles())
        role->addItem(phrase(info.label));
    role->setMaxVisibleItems(role->count());
    role->setCurrentIndex(static_cast<int>(found.role));
    role->setMinimumWidth(role->widthFor(role->currentText()));
    auto* unit = new ChoiceBox(false);
    unit->setObjectName(QString("unit%1").arg(column));
    const Dimension dimension = infoOf(found.role).dimension;
    for (const Unit& each : unitsOf(dimension))
        unit->addItem(toQt(each.symbol));
    unit->setCurrentIndex(found.unit ? unit->findText(toQt(found.unit->symbol)) : -1);
    unit->setEnabled(dimension != Dimension::None);
    const auto choose = [this, number, column, role](const QString& symbol) {
        emit columnChosen({number, column, static_cast<ColumnRole>(role->currentIndex()), symbol.toStdString()});
    };
    connect(unit, &QComboBox::currentTextChanged, this, choose);
    connect(role, &QComboBox::currentIndexChanged, this,
            [choose, stated = found.unitStated ? found.unit : nullptr](int index) {
                const bool suits = stated && findUnit(infoOf(static_cast<ColumnRole>(index)).dimension, stated->symbol);
                choose(suits ? toQt(stated->symbol) : QString());
            });
    auto* head = new QWidget;
    auto* stack = new QVBoxLayout(head);
    stack->setContentsMargins(2, 3, 2, 3);
    stack->setSpacing(2);
    stack->addWidget(role);
    stack->addWidget(unit);
    return head;
}

} // namespace pipewright::gui
