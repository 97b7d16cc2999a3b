#include "gui/studies/context_fields.hpp"
#include "gui/studies/data_view.hpp"
#include "gui/studies/form_page.hpp"
#include "gui/studies/pages.hpp"

#include <QFormLayout>
#include <QLineEdit>

namespace pipewright::gui {
namespace {

/// Every calculator of the engine. It answers as the user types.
class CalculatorPage : public FormPage {
    Q_DECLARE_TR_FUNCTIONS(CalculatorPage)
    using Role = CalculatorQuantity::Role;

public:
    explicit CalculatorPage(Workspace& workspace)
        : FormPage(workspace), calculator_(addChoice("calculator", {})),
          unknown_(addChoice("unknown", tr("Solve for"))), table_(new DataView(workspace)) {
        QStringList titles;
        for (const Calculator& each : calculators()) {
            titles << phrase(each.title);
            // Calculators share their fields, so a diameter is typed once.
            for (const CalculatorQuantity& quantity : each.quantities)
                if (quantity.role != Role::Output && !edits_.contains(quantity.key))
                    edits_[quantity.key] = addQuantity(toQt(quantity.key), phrase(quantity.label), quantity.dimension);
        }
        offerChoices(*calculator_, titles);
        calculator_->setAccessibleName(tr("Calculator"));
        edits_.at("diameter")->acceptSizes();
        QStringList taps;
        for (const Choice& choice : findField<Orifice>("taps")->choices)
            taps << phrase(choice.label);
        taps_ = addChoice("taps", tr("Taps"), taps);
        context_ = new ContextFields(workspace, form());
        connect(context_, &ContextFields::edited, this, [this] { questionChanged(); });
        answerLayout().addWidget(table_);
    }

private:
    void refresh() override {
        const Calculator& calculator = calculators()[calculator_->currentIndex()];
        const std::vector<CalculatorQuantity> inputs = showFieldsOf(calculator);
        answerArea().hide();
        try {
            CalculatorValues given;
            QStringList missing;
            for (const CalculatorQuantity& quantity : inputs)
                if (const auto value = edits_[quantity.key]->value())
                    given.emplace(quantity.key, *value);
                else if (quantity.role != Role::Optional)
                    missing << phrase(quantity.label);
            if (!missing.empty())
                return say(phrase(calculator.formula) + "\n\n" + tr("Still to type: %1.").arg(missing.join(", ")),
                           "faint");
            CalculatorContext context = context_->context();
            context.taps = static_cast<Taps>(taps_->currentIndex());
            showCalculation(calculator, calculate(calculator, given, context), context.fluid);
        } catch (const InputError& error) {
            say(workspace().display().text(error), "error");
        }
    }

    /// Returns those to be typed.
    std::vector<CalculatorQuantity> showFieldsOf(const Calculator& calculator) {
        QStringList solvable;
        for (const CalculatorQuantity& quantity : calculator.quantities)
            if (quantity.role == Role::Solvable)
                solvable << phrase(quantity.label);
        unknown_->setChoices(solvable);
        if (std::exchange(shown_, &calculator) != &calculator)
            unknown_->setValue(solvable.value(solvable.size() - 1));
        form().setRowVisible(unknown_, !solvable.empty());
        std::vector<CalculatorQuantity> inputs;
        std::ranges::copy_if(calculator.quantities, std::back_inserter(inputs), [this](const CalculatorQuantity& each) {
            return each.role != Role::Output && phrase(each.label) != unknown_->currentText();
        });
        for (const auto& [key, edit] : edits_) {
            const auto input = std::ranges::find(inputs, key, &CalculatorQuantity::key);
            form().setRowVisible(edit, input != inputs.end());
            edit->line().setPlaceholderText(input != inputs.end() && input->role == Role::Optional ? "0" : "");
        }
        form().setRowVisible(taps_, calculator.usesTaps);
        const bool hasHead =
            std::ranges::count(calculator.quantities, Dimension::Head, &CalculatorQuantity::dimension) > 0;
        context_->refresh(calculator.usesFluid, calculator.usesFriction, hasHead);
        return inputs;
    }

    void showCalculation(const Calculator& calculator, const Calculation& calculation, const Fluid& fluid) {
        const QString remarks = remarksIn(calculation.diagnostics);
        if (!calculation.solved)
            return say(remarks.trimmed(), "error");
        const Display display = workspace().display();
        QString verdict = phrase(calculator.formula);
        DataTable table{{}, {{msg("Quantity")}, {msg("Value")}, {msg("Unit")}}};
        const auto add = [&](const char* label, double value, Dimension dimension) {
            table.rows.push_back({msg(label), display.shown(value, dimension), display.unit(dimension).toStdString()});
        };
        for (const CalculatorQuantity& quantity : calculator.quantities) {
            const double value = calculation.values.find(quantity.key)->second;
            add(quantity.label, value, quantity.dimension);
            if (quantity.key != calculation.unknown)
                continue;
            verdict =
                tr("%1 = %2, by %3").arg(phrase(quantity.label), display.format(value, quantity.dimension, 6), verdict);
            // So that the question can be turned round.
            edits_[quantity.key]->setValue(value);
        }
        if (const auto reynolds = calculation.values.find("reynolds"); reynolds != calculation.values.end())
            verdict += '\n' + tr("The flow is %1.").arg(phrase(regimeOf(reynolds->second)));
        if (calculator.usesFluid) {
            add("Density", fluid.density, Dimension::Density);
            add("Viscosity", fluid.viscosity, Dimension::Viscosity);
        }
        table_->showTable(std::move(table));
        answerArea().show();
        say(verdict + remarks, remarks.isEmpty() ? "info" : "warning");
    }

    ChoiceBox* calculator_;
    ChoiceBox* unknown_;
    DataView* table_;
    ChoiceBox* taps_ = nullptr;
    ContextFields* context_ = nullptr;
    std::map<std::string_view, QuantityEdit*> edits_;
    const Calculator* shown_ = nullptr;
};

} // namespace

QWidget* makeCalculatorPage(Workspace& workspace) {
    return new CalculatorPage(workspace);
}

} // namespace pipewright::gui
