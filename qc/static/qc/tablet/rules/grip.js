// The area of teeth that a piece needs. The twin of design/core/joints/grip.py.
import { acute, coveredArea, coveredExtent, NOTHING } from "./clipping.js";

const resistance = ({ direction, along, across }, { angle }) =>
  along + ((across - along) * acute(direction - angle)) / 90;
const forPulls = (pulls, plate) => Math.max(...pulls.map((pull) => pull.force / resistance(pull, plate)));

/** For strength and against slip, with the plate where it is and covering this area of the piece. */
export function areasNeeded({ ultimate, slip, moment, shear, sides }, plate, covered) {
  const areas = [ultimate, slip].map((pulls) => forPulls(pulls, plate));
  if (moment) {
    const wood = sides.filter(({ weight }) => weight === 1);
    const D = diagonal(wood, moment.grain, plate);
    [moment.ultimate, moment.slip].forEach((twists, state) => {
      areas[state] = Math.max(areas[state], forTwists(twists, plate, D));
    });
  }
  if (shear) {
    const lesserHalf = Math.min(...shear.halves.map((half) => coveredArea(half, plate)));
    areas[0] += forPulls(shear.pulls, plate) * Math.max(covered / (lesserHalf + NOTHING), 2);
  }
  return areas;
}

// 7.5.8.4.2
function diagonal(sides, [x, y], plate) {
  const [area, lines] = [coveredArea(sides, plate), sides.map(({ line }) => line)];
  const heights = [coveredExtent(lines, plate, [x, y]), coveredExtent(lines, plate, [-y, x])];
  return Math.min(...heights.map((h) => Math.hypot(area / Math.max(h, NOTHING), h)));
}

function forTwists(twists, plate, D) {
  const areas = twists.flatMap((row) => {
    const twist = (4 * Math.abs(row.moment)) / Math.max(D, NOTHING);
    return [(row.force + twist) / resistance(row, plate), twist / row.weakest];
  });
  return Math.max(...areas);
}
