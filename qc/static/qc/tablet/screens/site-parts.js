// An installed truss's spots, on its picture and as cards.
import { h } from "../dom.js";
import { measured, spoken } from "../rules/lengths.js";
import { allSpots, limitAt, placeOfSpot, readingAt, verdictAt } from "../spots.js";
import { goWithin } from "../state.js";
import { _ } from "../words.js";
import { badge, toggle, twoLines } from "./parts.js";
import { middle } from "./shapes.js";
import { fitted, wood } from "./truss-picture.js";

export function spotCard(spot, title, isChosen = false) {
  const reading = readingAt(spot);
  const content = [
    twoLines(title, _("%(limit)s at most", { limit: limitAt(spot) })),
    reading !== undefined && badge(verdictAt(spot), spoken(measured(reading))),
  ];
  return toggle(content, isChosen, () => goWithin(placeOfSpot(spot)), { class: "joint-card" });
}

/** The truss on its bearings. Any of `spots` can be tapped, and those that are read show their verdicts. */
export function elevation(room, spots, chosen) {
  const { at } = fitted(room, [40, 44], 0);
  const points = ({ line }) => line.map(at).join(" ");
  const bearing = ({ name, line }) => {
    const [[left, y], [right]] = line.map(at);
    return [
      h("rect.bearing", { x: left, y, width: right - left, height: 14 }),
      h("text.name", { x: (left + right) / 2, y: y + 30 }, name),
    ];
  };
  const mark = (spot) => {
    const status = [spot.check, spot === chosen ? "chosen" : verdictAt(spot)].join(" ");
    const [x, y] = at(middle(spot.line));
    const isRound = spot.part === "bearing" && spot.line[1][0] - spot.line[0][0] < 1000;
    const open = { onclick: () => goWithin(placeOfSpot(spot)) };
    return isRound
      ? h("circle.spot", { class: status, cx: x, cy: y, r: spot.check === "position" ? 19 : 12, ...open })
      : [
          h("polyline.spot", { class: status, points: points(spot) }),
          h("polyline.reach", { points: points(spot), ...open }),
        ];
  };
  return h(
    "g.elevation",
    { "aria-hidden": true },
    allSpots()
      .filter(({ check }) => check === "position")
      .map(bearing),
    wood(at),
    // The shortest lie on top, so that a panel can be tapped within its chord.
    spots.toSorted((a, b) => (b.basis ?? 0) - (a.basis ?? 0)).map(mark),
  );
}
