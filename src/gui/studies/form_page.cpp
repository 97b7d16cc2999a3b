#include "gui/studies/form_page.hpp"

#include "gui/style/theme.hpp"

#include <QFormLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace pipewright::gui {

FormPage::FormPage(Workspace& workspace)
    : Panel(workspace), form_(new QFormLayout), buttons_(new QHBoxLayout), verdict_(plainLabel()),
      answer_(new QWidget) {
    auto* fields = new QWidget;
    fields->setLayout(form_);
    form_->setContentsMargins(8, 8, 8, 0);
    form_->setVerticalSpacing(4);
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    auto* scroller = new QScrollArea;
    scroller->setWidget(fields);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* question = new QWidget;
    question->setFixedWidth(fontMetrics().height() * 19);
    auto* left = new QVBoxLayout(question);
    left->setContentsMargins({});
    left->addWidget(scroller, 1);
    left->addLayout(buttons_);
    buttons_->setContentsMargins(8, 0, 8, 6);

    verdict_->setObjectName("verdict");
    verdict_->setWordWrap(true);
    verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    answer_->setLayout(new QVBoxLayout);
    answer_->layout()->setContentsMargins({});
    auto* right = new QVBoxLayout;
    right->setContentsMargins(0, 8, 8, 6);
    right->addWidget(verdict_);
    right->addWidget(answer_, 1);
    right->addStretch();

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(question);
    row->addLayout(right, 1);
}

QBoxLayout& FormPage::answerLayout() const {
    return static_cast<QBoxLayout&>(*answer_->layout());
}

QuantityEdit* FormPage::addQuantity(const QString& name, const QString& title, Measure measure,
                                    std::optional<double> first) {
    auto* edit = new QuantityEdit(workspace(), name, title, measure, first);
    form_->addRow(title, edit);
    connect(edit, &QuantityEdit::edited, this, [this] { questionChanged(); });
    return edit;
}

ChoiceBox* FormPage::addChoice(const QString& name, const QString& title, const QStringList& choices) {
    auto* box = new ChoiceBox(false);
    box->setObjectName(name);
    offerChoices(*box, choices);
    if (title.isEmpty())
        form_->addRow(box);
    else
        form_->addRow(title, box);
    connect(box, &ChoiceBox::chosen, this, [this] { questionChanged(); });
    return box;
}

QPushButton* FormPage::addButton(const QString& name, const QString& text) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    buttons_->addWidget(button);
    return button;
}

void FormPage::say(const QString& text, const char* role) {
    verdict_->setText(text);
    verdict_->setVisible(!text.isEmpty());
    setRole(verdict_, role);
}

QString FormPage::remarksIn(const Diagnostics& diagnostics) const {
    constexpr int mostShown = 2;
    QString remarks;
    int count = 0;
    for (const Diagnostic& each : diagnostics)
        if (each.severity != Severity::Info && ++count <= mostShown)
            remarks += '\n' + workspace().display().text(each);
    return count > mostShown ? remarks + '\n' + tr("More warnings: %1.").arg(count - mostShown) : remarks;
}

void FormPage::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        return Panel::keyPressEvent(event);
    if (auto* button = qobject_cast<QPushButton*>(focusWidget()))
        button->click();
    else
        confirmed();
}

} // namespace pipewright::gui
