#include "gui/panels/element_model.hpp"

#include "pipewright/core/delimited.hpp"

#include "gui/panels/panel.hpp"
#include "gui/style/theme.hpp"
#include "gui/widgets/grid_view.hpp"

#include <numeric>

namespace pipewright::gui {
namespace {

/// Text that sorts as people expect, with P2 before P10: runs of digits are padded to one width.
QString naturalKey(const QString& text) {
    QString key;
    for (qsizetype start = 0, end = 0; start < text.size(); start = end) {
        while (end < text.size() && text[end].isDigit() == text[start].isDigit())
            ++end;
        const QString run = text.mid(start, end - start);
        key += text[start].isDigit() ? run.rightJustified(12, '0') : run.toCaseFolded();
    }
    return key;
}

} // namespace

void ElementModel::refresh() {
    const Solution solution = workspace_.document().solution();
    TableSource source{workspace_.network(), solution.numbers(), workspace_.display()};
    std::vector<TableRow> rows = rowsOf(subject_, source);
    const bool reshapes =
        rows != unsorted_ || columns_.empty() || source.network.settings.friction != source_.network.settings.friction;
    if (reshapes)
        beginResetModel();
    solution_ = solution;
    source_ = std::move(source);
    if (reshapes) {
        columns_ = columnsOf(subject_, source_.network.settings);
        unsorted_ = std::move(rows);
        sortRows();
        return endResetModel();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (!rows_.empty())
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

void ElementModel::sort(int column, Qt::SortOrder order) {
    beginResetModel();
    sortColumn_ = column;
    sortOrder_ = order;
    sortRows();
    endResetModel();
}

void ElementModel::sortRows() {
    rows_ = unsorted_;
    if (sortColumn_ < 0 || sortColumn_ >= columnCount())
        return;
    std::vector<Cell> keys;
    keys.reserve(rows_.size());
    for (const TableRow& row : rows_) {
        Cell& key = keys.emplace_back(columns_[sortColumn_].cell(source_, row));
        if (auto* text = std::get_if<QString>(&key))
            *text = naturalKey(*text);
        else if (const auto* number = std::get_if<double>(&key); number && std::isnan(*number))
            key = std::monostate();
    }
    std::vector<std::size_t> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    // Empty cells go last either way.
    const auto filled =
        std::stable_partition(order.begin(), order.end(), [&](std::size_t row) { return keys[row].index() != 0; });
    std::stable_sort(order.begin(), filled, [&](std::size_t a, std::size_t b) {
        return sortOrder_ == Qt::AscendingOrder ? keys[a] < keys[b] : keys[b] < keys[a];
    });
    for (std::size_t place = 0; place < order.size(); ++place)
        rows_[place] = unsorted_[order[place]];
}

QVariant ElementModel::headerData(int column, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole || column >= columnCount())
        return {};
    return source_.display.titled(columns_[column].title, columns_[column].measure);
}

Qt::ItemFlags ElementModel::flags(const QModelIndex& cell) const {
    const bool editable = cell.isValid() && !columns_[cell.column()].path.empty() &&
                          findProperty(source_.network, elementAt(cell.row()), columns_[cell.column()].path);
    return QAbstractTableModel::flags(cell) | (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QVariant ElementModel::data(const QModelIndex& cell, int role) const {
    const TableColumn& column = columns_[cell.column()];
    const TableRow& row = rows_[cell.row()];
    if (role == Qt::BackgroundRole)
        return workspace_.document().isSelected(row.element) ? withAlpha(Theme::current().accent, 40) : QVariant();
    if (role == Qt::ForegroundRole)
        return column.path.empty() && subject_ != TableSubject::Losses ? Theme::current().faintInk : QVariant();
    if (const Diagnostic* fault = cell.column() == 0 ? solution_.faultOf(row.element) : nullptr) {
        if (role == Qt::DecorationRole)
            return iconOf(fault->severity);
        if (role == Qt::ToolTipRole)
            return asPlainTip(source_.display.text(*fault));
    }
    if (role == ChoicesRole) {
        const auto property = findProperty(source_.network, row.element, column.path);
        return property ? choicesFor(workspace_, row.element, *property) : QStringList();
    }
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::TextAlignmentRole && role != NumberRole)
        return {};

    const Cell value = column.cell(source_, row);
    const auto* number = std::get_if<double>(&value);
    if (role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter | (number ? Qt::AlignRight : Qt::AlignLeft));
    if (role == NumberRole)
        return number ? source_.display.shown(*number, column.measure) : QVariant();
    if (number)
        return source_.display.number(*number, column.measure,
                                      role == Qt::EditRole  ? Display::inputDigits
                                      : column.path.empty() ? 4
                                                            : 5);
    return std::holds_alternative<QString>(value) ? std::get<QString>(value) : QString();
}

bool ElementModel::setData(const QModelIndex& cell, const QVariant& value, int) {
    const std::string path = columns_[cell.column()].path;
    const ElementRef element = elementAt(cell.row());
    std::vector<ElementRef> elements{element};
    if (path != "id" && workspace_.document().isSelected(element))
        for (const ElementRef& other : workspace_.document().selection())
            if (other.kind == element.kind && other != element)
                elements.push_back(other);
    return workspace_.attempt([&] { workspace_.setTyped(elements, path, value.toString()); });
}

void ElementModel::paste(const QModelIndex& corner, const QString& text) {
    if (!flags(corner).testFlag(Qt::ItemIsEditable))
        return emit workspace_.notice(tr("Click a cell that can be typed into, then paste."));
    const auto asTyped = [](const QString& cell) { return toQt(withoutInertMark(cell.toStdString())); };
    QStringList lines = QString(text).remove('\r').split('\n');
    if (lines.back().isEmpty())
        lines.removeLast();
    if (lines.size() == 1 && !lines[0].contains('\t')) {
        setData(corner, asTyped(lines[0]));
        return;
    }
    workspace_.edit(tr("Paste values"), [&](Network& network) {
        for (int line = 0; line < lines.size(); ++line) {
            const QStringList cells = lines[line].split('\t');
            if (corner.row() + lines.size() > rowCount() || corner.column() + cells.size() > columnCount())
                throw InputError(
                    msg("The pasted cells reach past the end of the table. Start higher or further left."));
            for (int offset = 0; offset < cells.size(); ++offset)
                workspace_.setTypedIn(network, elementAt(corner.row() + line), columns_[corner.column() + offset].path,
                                      asTyped(cells[offset]));
        }
    });
}

} // namespace pipewright::gui
