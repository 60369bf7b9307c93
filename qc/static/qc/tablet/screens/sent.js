// What was signed on this tablet: waiting, recorded, or refused with the reason and a way to mend it.
import { h } from "../dom.js";
import { draftKey } from "../draft.js";
import { amendEntry, discard, isDone, isMine, isRefused, takeBack } from "../outbox.js";
import { takePhoto } from "../photos.js";
import { located, whereIs } from "../problems.js";
import { go, state, taskOf, tell } from "../state.js";
import { _, FACES, runDetails, runOf, runTitle } from "../words.js";
import { allFindings, badge, bigButton, button, findingList, twoLines } from "./parts.js";

const sync = () => dispatchEvent(new Event("sync"));

export function receiptScreen(entry) {
  const { run, site } = entry.draft.task;
  const job = site && state.sites.find(({ trusses }) => trusses.some(({ task }) => String(task.site) === site));
  return h(
    "div.list-screen.receipt",
    { key: "receipt" },
    entryCard(entry),
    h(
      "div.row",
      {},
      bigButton(_("Inspect another"), site ? _("of the same mark") : _("from the same run"), () => go({ run, site }), {
        class: "big",
      }),
      job
        ? bigButton(_("Another mark"), job.name, () => go({ job: job.id }))
        : bigButton(_("Today’s runs"), null, () => go({})),
    ),
  );
}

export function outboxScreen() {
  const entries = state.outbox.toReversed().sort((a, b) => isDone(a) - isDone(b));
  return h(
    "div.list-screen",
    { key: "outbox" },
    entries.every(isDone)
      ? h("p.notice.success", {}, _("Nothing is waiting on this tablet."))
      : button(_("Send now"), sync, { class: "primary" }),
    entries.map(entryCard),
  );
}

function entryCard(entry) {
  const { draft, record, refusal } = entry;
  const time = new Date(entry.signedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return h(
    "article.card.stack",
    { key: entry.id },
    h(
      "div.row",
      {},
      h(
        "span.grow",
        {},
        twoLines(runTitle(draft.run), runDetails(runOf(draft))),
        h("small", {}, _("Signed by %(name)s, %(time)s", { name: draft.owner.name, time })),
      ),
      h(
        "span.standing",
        { role: "status" },
        !refusal && badge(record?.verdict ?? entry.verdict),
        h("small", {}, record ? _("Recorded") : refusal ? _("Not recorded") : _("Provisional")),
      ),
    ),
    refusal ? refusalOf(entry) : !isDone(entry) && !isRefused(entry) && h("p.notice.warning", {}, waitingFor(entry)),
    record && findingList(allFindings(record.answer)),
    draft.task.site ? !refusal && consequenceOnSite(record ?? entry) : record && consequence(entry),
    draft.photos.filter((photo) => photo.refusal).map((photo) => refusedPhoto(entry, photo)),
    record &&
      h(
        "div.row",
        {},
        h("a.button", { href: document.body.dataset.record.replace(/[0-]{36}/, entry.id) }, _("Open the record")),
      ),
  );
}

function waitingFor({ draft, record, delay }) {
  if (!isMine(draft)) return _("Waiting on this tablet until %(name)s signs in.", draft.owner);
  if (delay)
    return _("Waiting on this tablet. The server could not take it yet: %(why)s", {
      why: delay.map(({ text }) => text).join(" "),
    });
  return record
    ? _("Its photos are waiting on this tablet.")
    : _("Waiting on this tablet. It is sent as soon as the server can be reached.");
}

// A provisional fail is acted on too, since the roof will not wait for a signal.
function consequenceOnSite({ verdict, follow_up: followUp }) {
  if (verdict === "fail")
    return h("p.notice.error", {}, _("Ask the builder not to sheathe or load it until a designer decides what to do."));
  if (!followUp) return null;
  if (followUp.state === "closed") return h("p.notice.success", {}, _("Its non-conformance is closed."));
  const unread = followUp.still_to_read.map(({ text }) => text);
  return h("p.notice.warning", {}, [_("Its non-conformance is still open."), ...unread].join(" "));
}

function consequence({ draft, record }) {
  if (record.verdict === "fail")
    return h("p.notice.error", {}, _("The run is on hold until a designer decides what to do."));
  if (!record.on_hold) return draft.task.nonconformance && h("p.notice.success", {}, _("The hold is lifted."));
  const unread = new Set(record.follow_up?.still_to_read.map(({ text }) => text));
  const text =
    record.follow_up?.state === "closed"
      ? _("This truss is cleared, but another keeps the run on hold.")
      : _("The run is still on hold.");
  return h("p.notice.warning", {}, [text, ...unread].join(" "));
}

function refusalOf(entry) {
  const { draft } = entry;
  const reasons = entry.refusal.map((reason) => located(reason, draft.readings));
  const isLinkRefused = entry.refusal.some(({ field }) => ["corrects", "nonconformance"].includes(field));
  const otherRuns = entry.runIsGone ? state.today.runs.filter(({ run }) => run.code === draft.run.code) : [];
  const mend =
    (task, run = draft.run) =>
    async () => {
      const key = draftKey(draft.owner, task);
      const inTheWay = state.drafts.find((other) => other.key === key && Object.keys(other.readings).length);
      if (inTheWay) return tell(_("Sign or discard your other draft for this run first."));
      await takeBack(entry, { ...draft, task, run, key, refusal: reasons });
      go({ ...task, ...reasons[0].place });
    };
  const throwAway = () => confirm(_("Discard this inspection and its photos?")) && discard("outbox", entry.id, draft);
  return h(
    "div.stack",
    {},
    h(
      "div.notice.error",
      { role: "alert" },
      h("b", {}, _("The server refused this inspection. Its readings are kept.")),
      entry.runIsGone
        ? h(
            "p",
            {},
            _(
              "Its run has been removed. Move it to one of today’s runs of the same truss; scan the drawing to start one.",
            ),
          )
        : reasons.map(({ place, text }) => h("p", {}, place && `${whereIs(place)}: `, text)),
    ),
    isMine(draft) &&
      h(
        "div.actions",
        {},
        !entry.runIsGone && button(_("Mend it"), mend(draft.task), { class: "primary" }),
        otherRuns.map(({ task, run }) => button(_("Move to %(table)s, %(shift)s", run), mend(task, run))),
        isLinkRefused && button(_("Make it an ordinary inspection"), mend(taskOf({ run: draft.task.run, site: draft.task.site }))),
        button(_("Discard"), throwAway, { class: "quiet danger" }),
      ),
  );
}

function refusedPhoto(entry, { id, joint, face, thumbnail, refusal }) {
  const replace = async (...photos) => {
    await amendEntry(entry.id, ({ draft }, { files }) => {
      draft.photos = [...draft.photos.filter((photo) => photo.id !== id), ...photos];
      files.delete(id);
    });
    sync();
  };
  return h(
    "div.notice.error.row",
    { role: "alert" },
    h("img.thumbnail", { src: thumbnail, alt: [joint, FACES[face]].filter(Boolean).join(" ") }),
    h("span.grow", {}, _("This photo was refused: %(why)s", { why: refusal.map(({ text }) => text).join(" ") })),
    isMine(entry.draft) && [
      button(_("Take another"), () => takePhoto((photo) => replace({ ...photo, joint, face }))),
      button(_("Drop it"), () => replace()),
    ],
  );
}
