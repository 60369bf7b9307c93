// Pins on lumber and plates.
import { ownSplices, scene } from "./framing.js";
import { rounded } from "./shared.js";

const PLACE = ["piece", "joint", "at", "y", "top", "bottom", "side"];
const AT_AN_END = ["end", "slider", "wedge", "tie", "shear"];

const isAt = (place) => (pin) =>
  pin &&
  PLACE.every(
    (key) => pin[key] === place[key] || Math.abs(pin[key] - place[key]) <= (place.piece === "web" ? 25 : 0.1),
  );

export const pinAt = (definition, list, place) => definition.pins?.[list]?.find(isAt(place));

/** A part set to undefined is left open again, and a pin with no parts is removed. */
export function pin(definition, list, place, parts) {
  const pins = ((definition.pins ??= {})[list] ??= []);
  const index = pins.findIndex(isAt(place));
  const merged = JSON.parse(JSON.stringify({ ...pins[index], ...place, ...parts }));
  const says = Object.keys(merged).some((key) => !PLACE.includes(key));
  pins[index < 0 ? pins.length : index] = says ? merged : null;
  // What only some heel details have would be gone if the detail were chosen again.
  if (says && AT_AN_END.includes(place.piece ?? place.joint)) {
    const side = Number(place.side ? place.side === "right" : place.at > scene().outline.span / 2);
    if (scene().outline.ends[side] !== "open") (definition.heels ??= [null, null])[side] = scene().outline.ends[side];
  }
}

export function pinPlate(definition, plate, parts) {
  if (parts.centre) parts = { ...parts, centre: parts.centre.map((each) => rounded(each, 6)) };
  pin(definition, "plates", plate.place, parts);
  if (plate.kind === "splice" && pinAt(definition, "plates", plate.place)) ownSplices(definition, plate.place.joint);
}

export const mirroredParts = (parts) => ({
  ...parts,
  ...(parts.centre && { centre: [-parts.centre[0], parts.centre[1]] }),
  ...(parts.angle && { angle: -parts.angle }),
});
