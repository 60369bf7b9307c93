// Everything that the screens show, and the way from one screen to another.
export const HOME = "/inspect/";

export const state = {
  today: null, // who is signed in, and the runs, as last fetched
  connection: "online", // or "offline" or "signed-out"
  sites: [], // the jobs whose trusses are kept for a visit
  outbox: [],
  drafts: [],
  place: {}, // the address's query: run, site, job, corrects, nonconformance, joint, check, at, view, signed
  pack: null,
  packProblem: null,
  draft: null,
  checked: null, // the server's answer to the readings as they stand
  joint: {}, // the joint screen's step, tool, member, kind of defect and pan
  otherLumber: null, // the piece whose stamp is being picked
  showsStuds: false, // whether the truss screen offers the stud plates or the other joints
  stage: { width: 0, height: 0 },
  inches: false,
  notice: null,
};

export const redraw = () => dispatchEvent(new Event("redraw"));

export function tell(notice) {
  state.notice = notice;
  redraw();
}

const given = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value));
export const query = (values) => new URLSearchParams(given(values)).toString();

/** A run, or a revision on site; and the record that it corrects or the non-conformance that it re-inspects. */
export const taskOf = ({ run, site, corrects, nonconformance }) => given({ run, site, corrects, nonconformance });
export const hasTask = ({ run, site }) => Boolean(run || site);

export function go(place, { replace = false } = {}) {
  history[replace ? "replaceState" : "pushState"](null, "", query(place) ? `${HOME}?${query(place)}` : HOME);
  dispatchEvent(new Event("popstate"));
}

export const goWithin = (place = {}) => go({ ...taskOf(state.place), ...place });
