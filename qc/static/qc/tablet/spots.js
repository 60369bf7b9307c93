// The places on an installed truss where it is measured, and how the draft stands at each.
import { answer } from "./draft.js";
import { isAskedFor } from "./retakes.js";
import { inUnits, measured, spoken } from "./rules/lengths.js";
import { state } from "./state.js";

export const allSpots = () => state.pack.truss.spots;
export const placeOfSpot = ({ check, name }) => ({ check, at: name });
export const readingAt = ({ check, name }) => state.draft.readings.site?.[check]?.[name];
export const verdictAt = ({ check, name }) =>
  answer().site.find((row) => row.check === check && row.at === name)?.verdict;

/** Those that a visit takes in turn: enough for a verdict, and all that failed before. */
export const isOnRound = (spot) => spot.suggested || isAskedFor("", "site", spot.check, spot.name);

export function nextSpot(after) {
  const unread = allSpots().filter((spot) => spot !== after && isOnRound(spot) && readingAt(spot) === undefined);
  return unread.find((spot) => allSpots().indexOf(spot) > allSpots().indexOf(after)) ?? unread[0];
}

/** In the units that the spot was read in, or will be. */
export function limitAt(spot) {
  const reading = readingAt(spot);
  return spoken(inUnits(spot.limit, reading === undefined ? state.inches : measured(reading).inInches));
}
