#pragma once

#include "gui/sheet/lettering.hpp"

namespace pipewright::gui {

/// Paints a dimension beside a straight leg that runs along `direction`, where it is least in the way. False when
/// there is no room.
bool paintDimension(Canvas& canvas, Lettering& lettering, const QLineF& leg, Vec3 direction, const QString& text);

} // namespace pipewright::gui
