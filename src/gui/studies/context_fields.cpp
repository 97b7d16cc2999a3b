#include "gui/studies/context_fields.hpp"

#include "gui/panels/panel.hpp"
#include "gui/studies/choices.hpp"

#include <QFormLayout>

namespace pipewright::gui {
namespace {

constexpr int projectFluidRow = 0;
constexpr int typedFluidRow = 1;

} // namespace

ContextFields::ContextFields(Workspace& workspace, QFormLayout& form)
    : QObject(&form), workspace_(workspace), form_(form), fluid_(new ChoiceBox(false)),
      temperature_(new QuantityEdit(workspace, "temperature", tr("Temperature"), Dimension::Temperature)),
      density_(new QuantityEdit(workspace, "density", tr("Density"), Dimension::Density)),
      viscosity_(new QuantityEdit(workspace, "viscosity", tr("Viscosity"), Dimension::Viscosity)),
      friction_(new ChoiceBox(false)),
      gravity_(new QuantityEdit(workspace, "gravity", tr("Gravity"), Dimension::Acceleration)) {
    fluid_->setObjectName("fluidChoice");
    friction_->setObjectName("friction");
    form.addRow(tr("Fluid"), fluid_);
    for (QuantityEdit* edit : {temperature_, density_, viscosity_, gravity_}) {
        form.addRow(edit->title(), edit);
        connect(edit, &QuantityEdit::edited, this, &ContextFields::edited);
    }
    form.addRow(tr("Friction"), friction_);

    const Field<Settings>& field = *findField<Settings>("friction");
    QStringList names;
    for (const Choice& choice : field.choices) {
        Settings settings;
        field.set(settings, std::string(choice.key));
        if (usesRoughness(settings.friction)) {
            methods_.push_back(settings.friction);
            names << phrase(choice.label);
        }
    }
    offerChoices(*friction_, names);
    connect(fluid_, &ChoiceBox::chosen, this, &ContextFields::edited);
    connect(friction_, &ChoiceBox::chosen, this, [this] {
        frictionChosen_ = true;
        emit edited();
    });
}

void ContextFields::refresh(bool usesFluid, bool usesFriction, bool usesGravity) {
    const Network& network = workspace_.network();
    offerChoices(*fluid_, QStringList{tr("As the project"), tr("Typed here")} + namesIn(workspace_.catalog().fluids));
    const int row = fluid_->currentIndex();
    const FluidEntry* entry = workspace_.catalog().fluids.find(fluid_->currentText().toStdString());
    temperature_->suggest(entry ? entry->at(std::nullopt).temperature : std::nullopt);
    density_->suggest(network.fluid.density);
    viscosity_->suggest(network.fluid.viscosity);
    gravity_->suggest(network.settings.gravity);
    if (const auto own = std::ranges::find(methods_, network.settings.friction); !frictionChosen_)
        friction_->setCurrentIndex(own == methods_.end() ? 0 : static_cast<int>(own - methods_.begin()));
    form_.setRowVisible(fluid_, usesFluid);
    form_.setRowVisible(temperature_, usesFluid && row > typedFluidRow);
    form_.setRowVisible(density_, usesFluid && row == typedFluidRow);
    form_.setRowVisible(viscosity_, usesFluid && row == typedFluidRow);
    form_.setRowVisible(gravity_, usesGravity);
    form_.setRowVisible(friction_, usesFriction);
}

CalculatorContext ContextFields::context() const {
    // The project's own checks refuse a value that is out of range.
    Network checked;
    const auto take = [&](const char* path, const QuantityEdit* edit) {
        if (!edit->isHidden())
            pipewright::setProperty(checked, {}, path, edit->required(), workspace_.catalog());
    };
    take("settings/gravity", gravity_);
    take("fluid/density", density_);
    take("fluid/viscosity", viscosity_);
    if (fluid_->currentIndex() == projectFluidRow)
        checked.fluid = workspace_.network().fluid;
    else if (!temperature_->isHidden())
        checked.fluid =
            workspace_.catalog().fluids.require(fluid_->currentText().toStdString()).at(temperature_->value());
    return {checked.fluid, checked.settings.gravity, methods_[friction_->currentIndex()]};
}

} // namespace pipewright::gui
