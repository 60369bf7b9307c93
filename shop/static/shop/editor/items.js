// Everything on the picture that can be selected. An item has a `key`, a `kind` and a place, and may `move` or `remove`.
import * as framing from "./framing.js";
import { CHORDS, SAME_JOINT, bearingsOf, jointsOn, outlineOf, scene, spanOf, splicesOf } from "./framing.js";
import { pinAt, pinPlate } from "./pinning.js";
import { clamp, heightAt, middleOf, nearest, rounded } from "./shared.js";
import { changed, edit, state } from "./store.js";

/** Where webs meet a chord. While its outline is not yet checked, its outer edge stands in. */
export function chordHeight(definition, chord, x) {
  const drawn = outlineOf(definition)[chord];
  return (
    heightAt(scene().inner[chord], x) + heightAt(drawn, x) - heightAt(outlineOf(state.answer.definition)[chord], x)
  );
}

export const outerHeight = (definition, chord, x) => heightAt(outlineOf(definition)[chord], x);

export function itemsOf(definition = state.definition) {
  if (!state.answer) return [];
  return [corners, walls, joints, webs, bearings, splices, loads, pieces, plates].flatMap((each) => [
    ...each(definition),
  ]);
}

export const selectedItem = (definition) => itemsOf(definition).find((item) => item.key === state.selected);

function* corners(definition) {
  for (const chord of CHORDS) {
    for (const [index, [x, y]] of outlineOf(definition)[chord].entries()) {
      const move = (copy, to) => framing.moveCorner(copy, chord, index, to);
      if (index || chord === "top") yield { key: `corner:${chord}:${index}`, kind: "corner", chord, index, x, y, move };
    }
  }
}

function* walls(definition) {
  for (const space of ["room", "chase"].filter((each) => scene().custom[each])) {
    const own = Object.entries(definition.shape[space] ?? {}).filter(([, value]) => typeof value === "number");
    const { from, width } = { ...scene().custom[space], ...Object.fromEntries(own) };
    for (const [side, x] of [from, from + width].entries()) {
      const y = (chordHeight(definition, "top", x) + chordHeight(definition, "bottom", x)) / 2;
      const move = (copy, to) => framing.moveWall(copy, space, [from, from + width], side, to.x);
      yield { key: `wall:${side}`, kind: "wall", space, x, y, move };
    }
  }
}

function* joints(definition) {
  for (const chord of CHORDS) {
    for (const { x, webs } of jointsOn(definition, chord)) {
      // At a break or an end, the corner is the handle.
      if (outlineOf(definition)[chord].some(([at]) => Math.abs(at - x) <= SAME_JOINT)) continue;
      yield {
        ...{ key: `joint:${chord}:${Math.min(...webs)}`, kind: "joint", chord, webs, x },
        y: chordHeight(definition, chord, x),
        move: (copy, to) => framing.shiftJoint(copy, chord, x, to.x - x),
        remove: (copy) => webs.forEach((index) => framing.removeWeb(copy, index)),
      };
    }
  }
}

function* webs(definition) {
  for (const [index, web] of definition.webs.entries()) {
    const ends = CHORDS.map((chord) => [web[chord], chordHeight(definition, chord, web[chord])]);
    const [x, y] = [0, 1].map((axis) => (ends[0][axis] + ends[1][axis]) / 2);
    const piece = scene().pieces.find(({ place }) => CHORDS.every((end) => Math.abs(place[end] - web[end]) < 0.01));
    const remove = (copy) => framing.removeWeb(copy, index);
    const move = (copy, to) => CHORDS.forEach((end) => framing.moveEnd(copy, index, end, web[end] + to.x - x));
    const place = { piece: "web", ...web };
    yield {
      key: `web:${index}`,
      kind: "web",
      index,
      x,
      y,
      ends,
      piece,
      place,
      lean: web.top - web.bottom,
      move,
      remove,
    };
    for (const [n, chord] of CHORDS.entries()) {
      yield {
        ...{ key: `end:${index}:${chord}`, kind: "end", owner: `web:${index}`, chord, webs: [index] },
        ...{ x: ends[n][0], y: ends[n][1], lean: web.top - web.bottom },
        move: (copy, to) => framing.moveEnd(copy, index, chord, to.x),
      };
    }
  }
}

function* bearings(definition) {
  for (const [index, entry] of bearingsOf(definition).entries()) {
    const { chord, width } = entry;
    const x = entry.from + width / 2;
    const [low, high] = chord === "top" ? [-Infinity, Infinity] : [0, spanOf(definition) - width];
    yield {
      ...{ key: `bearing:${index}`, kind: "bearing", chord, entry, x, inset: width / 2 },
      y: chord === "top" ? chordHeight(definition, chord, x) - (entry.block ?? 0) : outerHeight(definition, chord, x),
      id: scene().bearings.find((each) => each.chord === chord && Math.abs(each.from + each.width / 2 - x) < width / 2)
        ?.id,
      own: (copy) => framing.ownBearings(copy)[index],
      move: (copy, to) => (framing.ownBearings(copy)[index].from = rounded(clamp(to.x - width / 2, low, high), 6)),
      remove: (copy) => (framing.ownBearings(copy)[index] = null),
    };
  }
}

function* splices(definition) {
  for (const chord of CHORDS) {
    for (const [index, entry] of splicesOf(definition, chord).entries()) {
      const own = (copy) => framing.ownSplices(copy, chord)[index];
      const atJoint = (x) => jointsOn(definition, chord).some((joint) => Math.abs(joint.x - x) <= SAME_JOINT);
      yield {
        ...{ key: `splice:${chord}:${index}`, kind: "splice", chord, entry, own, x: entry.at },
        ...{ y: outerHeight(definition, chord, entry.at), pinned: Boolean(definition.splices?.[chord]) },
        move(copy, to) {
          own(copy).at = rounded(to.x, 6);
          if (atJoint(to.x)) Object.assign(own(copy), { moment: false, blocked: false });
          else if (!atJoint(entry.at)) framing.shiftPlatePins(copy, chord, entry.at, to.x - entry.at);
        },
        remove: (copy) => (framing.ownSplices(copy, chord)[index] = null),
      };
    }
  }
}

function* loads(definition) {
  const at = (chord, x) => ({ chord, x, y: outerHeight(definition, chord, x) });
  for (const [index, entry] of (definition.point_loads ?? []).entries()) {
    yield {
      ...{ key: `point:${index}`, kind: "point", entry, ...at(entry.chord, entry.at) },
      own: (copy) => copy.point_loads[index],
      move: (copy, to) => (copy.point_loads[index].at = rounded(to.x, 6)),
      remove: (copy) => (copy.point_loads[index] = null),
    };
  }
  for (const [index, entry] of (definition.line_loads ?? []).entries()) {
    const [key, own] = [`line:${index}`, (copy) => copy.line_loads[index]];
    const ends = { from: entry.from ?? 0, to: entry.to ?? spanOf(definition) };
    const [x, half] = [(ends.from + ends.to) / 2, (ends.to - ends.from) / 2];
    yield {
      ...{ key, kind: "line", entry, own, ends, inset: half, ...at(entry.chord, x) },
      move: (copy, to) => Object.assign(own(copy), { from: rounded(to.x - half, 6), to: rounded(to.x + half, 6) }),
      remove: (copy) => (copy.line_loads[index] = null),
    };
    for (const [end, place] of Object.entries(ends)) {
      const move = (copy, to) => (own(copy)[end] = rounded(to.x, 6));
      yield { key: `${key}:${end}`, kind: "limit", owner: key, ...at(entry.chord, place), move };
    }
  }
  for (const [index, entry] of scene().hung.entries()) {
    yield { key: `hung:${index}`, kind: "hung", entry, ...at(entry.chord, entry.at) };
  }
}

function* pieces() {
  for (const piece of scene().pieces.filter(({ place }) => place.piece !== "web")) {
    const [x, y] = middleOf(piece.outline);
    yield { key: `piece:${piece.id}`, kind: "piece", chord: piece.place.piece, piece, place: piece.place, x, y };
  }
}

function* plates(definition) {
  for (const checked of scene().plates) {
    const pinned = pinAt(definition, "plates", checked.place);
    const plate = { ...checked, ...pinned };
    const [x, y] = plate.datum.map((each, axis) => each + plate.centre[axis]);
    const move = (copy, to) => pinPlate(copy, plate, { centre: [to.x - plate.datum[0], to.y - plate.datum[1]] });
    yield {
      key: `plate:${plate.id}`,
      kind: "plate",
      id: plate.id,
      chord: plate.place.joint,
      plate,
      pinned,
      x,
      y,
      move,
    };
  }
}

/** Its mirror image, while symmetry is on. */
export function twinOf(item, always = state.symmetry) {
  if (!always) return undefined;
  const span = spanOf(state.definition);
  const spot = (each) => each.plate?.datum ?? [each.x, each.y];
  const apart = (each) =>
    Math.abs(spot(each)[0] + spot(item)[0] - span) +
    Math.abs(spot(each)[1] - spot(item)[1]) +
    Math.abs((each.lean ?? 0) + (item.lean ?? 0));
  const alike = itemsOf().filter((each) => each.kind === item.kind && each.chord === item.chord);
  return nearest(alike, apart, item.kind === "piece" ? 150 : 5);
}

/** Does `change(copy, item, isTwin)` to the item and its twin. */
export const withTwin = (item, change) => (copy) => {
  const twin = twinOf(item);
  if (twin && twin.key !== item.key) change(copy, twin, true);
  change(copy, item, false);
};

export function moved(item, to) {
  const span = spanOf(state.definition);
  const isEnd = item.kind === "corner" && (item.x < 1 || item.x > span - 1);
  const mirror = (twin) => ({ x: isEnd ? twin.x : span - to.x, y: to.y });
  return changed(withTwin(item, (copy, each, isTwin) => each.move(copy, isTwin ? mirror(each) : to)));
}

export function remove(item) {
  if (item?.remove)
    edit(
      withTwin(item, (copy, each) => each.remove(copy)),
      { selected: null },
    );
}

export const isSymmetric = () =>
  itemsOf().every((item) => !["corner", "web"].includes(item.kind) || !item.y || twinOf(item, true));
