/** Translated by Django's catalogue, with any %(name)s filled in. */
export const _ = (text, values) => (values ? interpolate(gettext(text), values, true) : gettext(text));

export const VERDICTS = { pass: _("Pass"), deviation: _("Deviation"), incomplete: _("Incomplete"), fail: _("Fail") };
export const FACES = { front: _("Front"), back: _("Back") };
export const DIMENSIONS = {
  length: _("Length"),
  height: _("Height"),
  left_heel: _("Left heel"),
  right_heel: _("Right heel"),
  left_overhang: _("Left overhang"),
  right_overhang: _("Right overhang"),
};

export const CHECKS = { bow: _("Bow"), plumb: _("Plumb"), position: _("Position"), bearing_gap: _("Gap") };

export const tagName = (number, count) => _("Tag %(number)s of %(count)s", { number, count });
export const runTitle = (run) => _("%(mark)s, revision %(revision)s", run);
export const runDetails = (run) =>
  [run.job, ...(run.on_site ? [_("On site"), run.location] : [run.table, run.shift, run.date])]
    .filter(Boolean)
    .join(" · ");

/** A draft on site knows better than its pack which truss it is of. */
export const runOf = ({ run, location }) => (location ? { ...run, location } : run);
