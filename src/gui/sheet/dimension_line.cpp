#include "gui/sheet/dimension_line.hpp"

#include <QPainter>

#include <algorithm>
#include <map>

namespace pipewright::gui {
namespace {

/// The directions in which extension lines may run: along an axis in the isometric view, and away from the middle of
/// the drawing first.
std::vector<QPointF> sidesOfLeg(const Camera& camera, const QLineF& leg, Vec3 direction) {
    const bool isometric = camera.projection.kind() == ViewKind::Isometric;
    const QPointF normal = across(unitOf(leg.p2() - leg.p1()));
    std::vector<QPointF> sides;
    for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}})
        if (const QPointF way = camera.heading(axis);
            isometric && std::abs(dot(axis, direction)) < 0.05 && std::abs(QPointF::dotProduct(way, normal)) > 0.7)
            sides.insert(sides.end(), {way, -way});
    if (sides.empty())
        sides = {normal, -normal};
    const QPointF outward = leg.center() - camera.frame().center();
    std::ranges::stable_sort(sides, std::greater{}, [&](QPointF side) { return QPointF::dotProduct(side, outward); });
    return sides;
}

/// But for the `spared` length at each end.
int obstaclesOn(const LabelSpace& space, const QLineF& line, double spared) {
    int count = 0;
    for (int step = 0; spared + 3 * step < line.length() - spared; ++step)
        count += space.isFree(squareAround(line.pointAt((spared + 3 * step) / line.length()), 2)) ? 0 : 1;
    return count;
}

QLineF extensionLine(QPointF end, QPointF offset) {
    return {end + unitOf(offset) * 7, end + offset + unitOf(offset) * 4};
}

/// From the leg to each place where a dimension would strike out no text, the clearest first.
std::vector<QPointF> dimensionOffsets(const Canvas& canvas, const Lettering& lettering, const QLineF& leg,
                                      Vec3 direction) {
    std::multimap<int, QPointF> byCost;
    for (const double distance : {32.0, 48.0, 66.0})
        for (const QPointF side : sidesOfLeg(canvas.scene.camera(), leg, direction)) {
            const QPointF offset = side * distance * std::max(canvas.scene.weight(), 0.75);
            if (lettering.crossesText(leg.translated(offset)) ||
                lettering.crossesText(extensionLine(leg.p1(), offset)) ||
                lettering.crossesText(extensionLine(leg.p2(), offset)))
                continue;
            int cost = 2 * obstaclesOn(canvas.space, leg.translated(offset), 6) + static_cast<int>(distance / 3);
            // An extension line along another pipe would hide behind it.
            for (const QPointF end : {leg.p1(), leg.p2()})
                cost += obstaclesOn(canvas.space, {end, end + offset * 1.3}, 10);
            byCost.emplace(cost, offset);
        }
    std::vector<QPointF> offsets;
    offsets.reserve(byCost.size());
    for (const auto& [cost, offset] : byCost)
        offsets.push_back(offset);
    return offsets;
}

void paintDimensionLines(Canvas& canvas, const QLineF& leg, QPointF offset) {
    const QPointF along = unitOf(leg.p2() - leg.p1());
    QPainter& painter = canvas.painter;
    painter.setPen(QPen(canvas.picture.theme.faintInk, 0.6));
    painter.setBrush(canvas.picture.theme.faintInk);
    for (const QLineF& line :
         {leg.translated(offset), extensionLine(leg.p1(), offset), extensionLine(leg.p2(), offset)}) {
        painter.drawLine(line);
        canvas.space.avoid(line);
    }
    for (const auto& [tip, way] : {std::pair(leg.p1() + offset, -along), std::pair(leg.p2() + offset, along)}) {
        const QPointF head[] = {tip, tip - way * 8 + across(way) * 1.8, tip - way * 8 - across(way) * 1.8};
        painter.drawPolygon(head, 3);
    }
}

} // namespace

bool paintDimension(Canvas& canvas, Lettering& lettering, const QLineF& leg, Vec3 direction, const QString& text) {
    if (leg.length() < lettering.widthOf(text) + 4)
        return false;
    const QPointF along = unitOf(leg.p2() - leg.p1());
    for (const QPointF offset : dimensionOffsets(canvas, lettering, leg, direction)) {
        const QLineF line = leg.translated(offset);
        const QPointF outside = across(along) * (QPointF::dotProduct(across(along), offset) > 0 ? 8 : -8);
        const auto writeAt = [&](double share) {
            return lettering.writeAlong(text, line.pointAt(share) + outside, along);
        };
        if (writeAt(0.5) || (line.length() > 130 && (writeAt(0.3) || writeAt(0.7)))) {
            paintDimensionLines(canvas, leg, offset);
            return true;
        }
    }
    return false;
}

} // namespace pipewright::gui
