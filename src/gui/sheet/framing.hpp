#pragma once

#include "gui/drawing/camera.hpp"
#include "gui/sheet/issue.hpp"

// From where a printed view looks, and how much it takes in.
namespace pipewright::gui {

/// Sees all of `drawn`, with room around it for dimensions.
Camera cameraFor(const Network& drawn, const Projection& projection, QSizeF size);

/// Of the four corners, the one from which the drawing is largest and least in its own way.
Projection clearestIsometric(const Issue& issue, const Network& drawn, QSizeF size);

} // namespace pipewright::gui
