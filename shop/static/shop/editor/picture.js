// The truss, coloured by its checks, with whatever can be taken hold of on top.
import { CHORDS, outlineOf, scene } from "./framing.js";
import { handleOf, onPlate, plateGrips, withHandles } from "./handles.js";
import { itemsOf, outerHeight } from "./items.js";
import { dimensions, labels } from "./labels.js";
import { band, line, listed, marked, path, text } from "./marks.js";
import { pinAt } from "./pinning.js";
import { h } from "./shared.js";
import { state } from "./store.js";
import { FORCE, INTENSITY, LENGTH } from "./units.js";
import { pixel, toScreen } from "./view.js";

export function pictureOf() {
  if (!state.answer) return [];
  const definition = state.drag?.definition ?? state.definition;
  const items = itemsOf(definition);
  const stale = definition !== state.answer.definition;
  const of = (...kinds) => items.filter((item) => kinds.includes(item.kind));
  const plating = state.tool === "plates";
  return [
    h(
      "g",
      { class: plating ? "behind" : stale ? "stale" : "" },
      scene().pieces.map((piece) => wood(piece, items)),
    ),
    h("g", { class: plating ? "" : `passive ${stale ? "stale" : ""}` }, of("plate").map(plate)),
    h("g.skeleton", {}, stale && !plating && skeleton(definition, of("web"))),
    h(
      "g",
      {},
      of("bearing").map(bearing),
      of("line").map((item) => lineLoad(definition, item, of("point", "hung"))),
      of("point", "hung").map(pointLoad),
    ),
    h("g.labels", {}, !stale && labels(items), dimensions(definition, items)),
    h("g", {}, plating ? grips(items.find(marked)) : withHandles(items).reverse().map(handle)),
    h("g.guide", {}, guide()),
  ];
}

function wood(piece, items) {
  const item = items.find((each) => each.piece === piece);
  const pinned = pinAt(state.definition, "lumber", piece.place) ? " pinned" : "";
  const kind = (piece.panels.length ? "panelled" : band(piece.id)) + marked(item) + pinned;
  return [
    piece.panels.map((panel) => h("polygon.share", { class: band(piece.id, panel.id), points: path(panel.outline) })),
    h(
      "polygon.wood",
      { class: kind, points: path(piece.outline), "data-key": item?.key },
      h("title", {}, `${piece.id} · ${piece.lumber}`),
    ),
  ];
}

function plate(item) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map((corner) => onPlate(item, ...corner));
  const kind = (band(item.id) === "failed" ? "failed" : "") + marked(item) + (item.pinned ? " pinned" : "");
  const slots = [-0.5, 0, 0.5].map((across) => line("slot", onPlate(item, -0.6, across), onPlate(item, 0.6, across)));
  return h(
    "g.plate",
    { class: kind, "data-key": item.key },
    h("polygon", { points: listed(corners) }),
    pixel() < 3 && slots,
  );
}

const skeleton = (definition, webs) => [
  CHORDS.map((chord) => h("polyline", { points: path(outlineOf(definition)[chord]) })),
  webs.map((web) => h("polyline", { points: path(web.ends), "data-key": web.key, class: marked(web) })),
];

function bearing(item) {
  const [x, y] = toScreen([item.x, item.y]);
  const width = Math.max(item.entry.width / pixel(), 8);
  const kind = (band(item.id) === "failed" ? "failed" : "") + marked(item);
  return h("rect.bearing", { x: x - width / 2, y, width, height: 26, class: kind, "data-key": item.key });
}

const total = (entry) =>
  ["dead", "soil", "snow", "live"].reduce((sum, kind) => sum + Math.max(...[entry[kind] ?? 0].flat()), 0);

function pointLoad(item, index, all) {
  const [[x, end], [, start]] = [handleOf(item), toScreen([item.x, item.y])];
  const [tail, head] = item.chord === "top" ? [end, start - 2] : [start + 2, end - 6];
  const crowded = all
    .slice(0, index)
    .some((each) => each.chord === item.chord && Math.abs(each.x - item.x) / pixel() < 64 && each.said);
  item.said = !crowded;
  const words =
    item.kind === "hung"
      ? (item.entry.label ?? "").slice(0, 9)
      : total(item.entry)
        ? FORCE.show(total(item.entry))
        : "";
  const tip =
    item.entry.direction === "right"
      ? [
          [x + 10, head - 5],
          [x, head - 10],
          [x, head],
        ]
      : [
          [x, head],
          [x - 4, head - 9],
          [x + 4, head - 9],
        ];
  return h(
    "g.load",
    { class: item.kind + marked(item) },
    line("shaft", [x, tail], [x, head - 4]),
    h("polygon", { points: listed(tip) }),
    item.said && text("figure", [x, item.chord === "top" ? end - 11 : end + 20], words),
  );
}

function lineLoad(definition, item, points) {
  const { from, to } = item.ends;
  const xs = [
    from,
    ...outlineOf(definition)
      [item.chord].map(([x]) => x)
      .filter((x) => from < x && x < to),
    to,
  ];
  const edge = xs.map((x) => ({ ...item, x, y: outerHeight(definition, item.chord, x) }));
  const strip = [...edge.map(({ x, y }) => toScreen([x, y])), ...edge.map(handleOf).reverse()];
  const [x, y] = handleOf(item);
  const crowded = points.some((each) => each.chord === item.chord && Math.abs(each.x - item.x) / pixel() < 40);
  const words = text("figure", [x, item.chord === "top" ? y - 14 : y + 22], INTENSITY.show(total(item.entry)));
  return h(
    "g.load.spread",
    { class: marked(item), "data-key": item.key },
    h("polygon", { points: listed(strip) }),
    !crowded && words,
  );
}

function handle(item) {
  const [x, y] = handleOf(item);
  const attributes = { class: item.kind + marked(item) + (item.pinned ? " pinned" : ""), "data-key": item.key };
  if (["corner", "wall"].includes(item.kind))
    return h("rect.handle", { ...attributes, x: x - 5, y: y - 5, width: 10, height: 10 });
  if (item.kind !== "splice")
    return h("circle.handle", { ...attributes, cx: x, cy: y, r: item.kind === "hung" ? 3 : 5.5 });
  const way = item.chord === "top" ? -1 : 1;
  return h("polygon.handle", {
    ...attributes,
    points: listed([
      [x, y - 9 * way],
      [x - 7, y + 4 * way],
      [x + 7, y + 4 * way],
    ]),
  });
}

function grips(item) {
  if (item?.kind !== "plate") return [];
  const [cx, cy] = toScreen(item.plate.datum);
  const drawn = plateGrips(item).map(({ grip, at: [x, y] }) =>
    grip === "size"
      ? h("rect.handle", { "data-grip": grip, x: x - 6, y: y - 6, width: 12, height: 12 })
      : [line("rule", onPlate(item, 1, 0), [x, y]), h("circle.handle", { "data-grip": grip, cx: x, cy: y, r: 7 })],
  );
  return [h("circle.datum", { cx, cy, r: 3 }), drawn];
}

function guide() {
  const { guide: at, line: drawn } = state.drag ?? {};
  const [x, y] = at ? toScreen([at.x, at.y]) : [];
  const first = state.webStart && toScreen([state.webStart.x, state.webStart.y]);
  return [
    at?.label && line("snap", [x, 0], [x, 4000]),
    drawn && h("polyline", { points: path(drawn) }),
    first && h("circle", { cx: first[0], cy: first[1], r: 6 }),
    at &&
      text("figure", [Math.max(x, 90), y - 46], [at.words ?? LENGTH.show(at.x), at.label].filter(Boolean).join(" · ")),
  ];
}
