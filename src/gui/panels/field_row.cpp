#include "gui/panels/field_row.hpp"

#include "gui/panels/field_editor.hpp"
#include "gui/widgets/choice_box.hpp"

#include <QBoxLayout>

namespace pipewright::gui {
namespace {

constexpr int gapAfterTitle = 6;

} // namespace

FieldRow::FieldRow(QWidget* title, FieldEditor* editor, bool narrowTitle)
    : title_(title), editor_(editor), narrowTitle_(narrowTitle), layout_(new QHBoxLayout(this)) {
    layout_->setContentsMargins(0, 0, 0, 0);
    for (QWidget* part : {title, static_cast<QWidget*>(editor)}) {
        QSizePolicy policy = part->sizePolicy();
        policy.setHorizontalPolicy(QSizePolicy::Ignored);
        part->setSizePolicy(policy);
        layout_->addWidget(part, 1);
    }
    connect(editor, &FieldEditor::valueShown, this, &FieldRow::arrange);
}

int FieldRow::leastTitleWidth() const {
    const auto* box = qobject_cast<const ChoiceBox*>(title_);
    return box ? box->widthFor(box->currentText()) : title_->minimumSizeHint().width();
}

void FieldRow::arrange() {
    const int room = width() - gapAfterTitle;
    const int least = leastTitleWidth();
    const int most = room - editor_->leastWidth();
    const bool stacked = least > most;
    layout_->setDirection(stacked ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    layout_->setSpacing(stacked ? 2 : gapAfterTitle);
    const int usual = narrowTitle_ ? fontMetrics().averageCharWidth() * 8 : room * 4 / 9;
    const int titleWidth = stacked ? 0 : std::clamp(usual, least, most);
    layout_->setStretch(0, titleWidth);
    layout_->setStretch(1, stacked ? 0 : room - titleWidth);
}

} // namespace pipewright::gui
