#include "gui/widgets/choice_box.hpp"

#include <QAbstractItemView>
#include <QCompleter>
#include <QLineEdit>
#include <QScreen>
#include <QStylePainter>
#include <QWheelEvent>

namespace pipewright::gui {
namespace {

constexpr int choiceTextMargin = 4;

} // namespace

ChoiceBox::ChoiceBox(bool typable, QWidget* parent) : QComboBox(parent) {
    setEditable(typable);
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(5);
    setMaxVisibleItems(18);
    connect(this, &QComboBox::activated, this, [this](int index) {
        const QString text = itemText(index);
        setValue(text);
        emit chosen(text);
    });
    if (!typable)
        return;
    setInsertPolicy(NoInsert);
    completer()->setCompletionMode(QCompleter::PopupCompletion);
    completer()->setFilterMode(Qt::MatchContains);
    completer()->popup()->setMinimumWidth(280);
    completer()->popup()->installEventFilter(this);
    connect(lineEdit(), &QLineEdit::editingFinished, this, [this] {
        if (!lineEdit()->isModified())
            return;
        lineEdit()->setModified(false);
        emit chosen(meantText());
    });
}

void ChoiceBox::setChoices(const QStringList& choices) {
    if (std::exchange(choices_, choices) == choices)
        return;
    const QString shown = currentText();
    clear();
    addItems(choices);
    setValue(shown);
}

void ChoiceBox::setValue(const QString& text) {
    setCurrentIndex(findText(text));
    if (isEditable()) {
        lineEdit()->setText(text);
        lineEdit()->setCursorPosition(0);
    }
}

QString ChoiceBox::meantText() const {
    const QString typed = currentText().trimmed();
    const QStringList matches = choices_.filter(typed, Qt::CaseInsensitive);
    // A bare number is a value, even where it happens to be part of a name.
    const bool isNumber = std::all_of(typed.begin(), typed.end(),
                                      [](QChar each) { return each.isDigit() || each == '.' || each == ','; });
    return matches.size() == 1 && !isNumber ? matches.front() : typed;
}

int ChoiceBox::widthFor(const QString& text) const {
    QStyleOptionComboBox option;
    initStyleOption(&option);
    const QRect field = style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
    return fontMetrics().horizontalAdvance(text) + choiceTextMargin + width() - field.width();
}

void ChoiceBox::paintEvent(QPaintEvent*) {
    // Qt would cut a long choice in mid-letter, with no sign that there is more.
    QStyleOptionComboBox option;
    initStyleOption(&option);
    if (widthFor(option.currentText) > width())
        option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideRight, width() - widthFor({}));
    QStylePainter painter(this);
    painter.drawComplexControl(QStyle::CC_ComboBox, option);
    painter.drawControl(QStyle::CE_ComboBoxLabel, option);
}

bool ChoiceBox::eventFilter(QObject* watched, QEvent* event) {
    // The list of matches is wider than the box, and would run off the screen at its right edge.
    if (auto* list = qobject_cast<QWidget*>(watched);
        list && (event->type() == QEvent::Show || event->type() == QEvent::Move))
        if (const int excess = list->geometry().right() - screen()->geometry().right(); excess > 0)
            list->move(list->x() - excess, list->y());
    return QComboBox::eventFilter(watched, event);
}

void ChoiceBox::showPopup() {
    view()->setMinimumWidth(view()->sizeHintForColumn(0) + 24);
    QComboBox::showPopup();
}

void ChoiceBox::keyPressEvent(QKeyEvent* event) {
    QComboBox::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        emit enterPressed();
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

} // namespace pipewright::gui
