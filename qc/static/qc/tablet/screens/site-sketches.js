// How each site measurement is taken. The fault is drawn far larger than life.
import { h } from "../dom.js";
import { _ } from "../words.js";

export const SKETCH = { width: 440, height: 190 };

const words = (x, y, text, kind = "") => h("text", { x, y, class: kind }, text);
const view = (text) => words(220, 176, text, "view");
const line = (kind, d) => h("path", { class: kind, d });

/** A dimension between two points that are level or plumb, with an arrowhead at each. */
function dimension(kind, [x0, y0], [x1, y1]) {
  const heads = y0 === y1 ? ["l8 -4v8z", "l-8 -4v8z"] : ["l-4 8h8z", "l-4 -8h8z"];
  return line(kind, `M${x0} ${y0}L${x1} ${y1}M${x0} ${y0}${heads[0]}M${x1} ${y1}${heads[1]}`);
}

const SKETCHES = {
  bow: (length) => [
    line("wood", "M30 96Q220 -4 410 96v-14Q220 -18 30 82z"),
    line("string", "M30 97H410"),
    words(330, 108, _("string")),
    dimension("wanted", [220, 47], [220, 96]),
    words(246, 74, _("bow"), "wanted"),
    dimension("given", [30, 128], [410, 128]),
    words(220, 144, length),
    view(_("Seen from above, or along the truss")),
  ],
  plumb: (depth) => [
    line("wood", "M214 14h14l-48 126h-14z"),
    line("string", "M229 14V146"),
    line("bob", "M224 146h10l-5 14z"),
    words(280, 70, _("plumb line")),
    dimension("wanted", [184, 132], [228, 132]),
    words(290, 132, _("out of plumb"), "wanted"),
    dimension("given", [146, 14], [146, 140]),
    words(100, 77, depth),
    view(_("Seen from the end")),
  ],
  position: (spacing) => [
    line("bearing", "M20 88h400v34H20z"),
    words(366, 105, _("bearing")),
    line("wood", "M83 14h14v108H83zM273 14h14v108h-14z"),
    line("string", "M240 14V152M90 122v30"),
    words(204, 26, _("on plan")),
    dimension("wanted", [240, 56], [280, 56]),
    words(328, 56, _("off plan"), "wanted"),
    dimension("given", [90, 134], [240, 134]),
    words(165, 149, _("spacing %(spacing)s", { spacing })),
    view(_("Seen from above")),
  ],
  bearing_gap: () => [
    line("bearing", "M60 46h80v110H60z"),
    words(100, 100, _("bearing")),
    line("wood", "M206 46h26l130 86h-40l-116 -76z"),
    line("wood", "M184 46h22v86h-22zM60 22h340v24H60zM184 132h216v24H184z"),
    dimension("wanted", [140, 66], [184, 66]),
    words(162, 86, _("gap"), "wanted"),
    view(_("Seen from the side")),
  ],
};

/** `figure` is the length, depth or spacing that the sketch gives. */
export const sketch = (check, figure) => SKETCHES[check](figure);
