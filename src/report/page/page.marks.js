// What the teacher has decided: the entries that the page was graded with, and over them the drafts that were typed
// since. Drafts are kept in the browser at each key. An entry belongs to a "subject": a pupil's card, or a check on it.
/* exported marks */
"use strict";

const marks = (() => {
  const prefix = `turtlepress ${JSON.stringify([location.pathname, document.title])} `;
  const drafts = new Map();
  let hasStorage = true;

  const pupilOf = (subject) => subject.closest(".pupil");
  const checksOf = (pupil) => [...pupil.querySelectorAll("[data-check]")];
  const subjectsOf = (pupil) => [pupil, ...checksOf(pupil)];
  const keyOf = (subject) => prefix + JSON.stringify([pupilOf(subject).dataset.id, subject.dataset.check ?? ""]);
  const numberOf = (points) => (/^(\d+[.,]?\d*|[.,]\d+)$/.test(points) ? Number(points.replace(",", ".")) : NaN);
  const isEmpty = (entry) => !entry.points && !entry.comment.trim();
  const sayTheSame = (one, other) => one.comment.trim() === other.comment.trim() &&
    (one.points === other.points || numberOf(one.points) === numberOf(other.points));
  const areEqual = (one, other) => sayTheSame(one, other) && (isEmpty(one) || one.version === other.version);

  function gradedEntry(subject) {
    const {points = "", comment = "", markedVersion = ""} = subject.dataset;
    return {points, comment, version: markedVersion};
  }

  function store(key, draft) {
    if (draft) drafts.set(key, draft);
    else drafts.delete(key);
    try {
      if (draft) localStorage.setItem(key, JSON.stringify(draft));
      else localStorage.removeItem(key);
    } catch {
      hasStorage = false;
    }
  }

  // A draft has done its work once the class was graded with it, or with a table that was changed after it was saved.
  function load(pupils) {
    drafts.clear();
    try {
      for (const key of Object.keys(localStorage)) if (key.startsWith(prefix)) drafts.set(key, JSON.parse(localStorage[key]));
    } catch {
      hasStorage = false;
    }
    for (const subject of drafts.size > 0 ? pupils.flatMap(subjectsOf) : []) {
      const draft = drafts.get(keyOf(subject));
      const graded = gradedEntry(subject);
      const isOutdated = draft?.isSaved && !areEqual(draft.typedOver, graded);
      if (draft && (isOutdated || (areEqual(draft, graded) && !areEqual(draft.typedOver, graded)))) store(keyOf(subject), null);
    }
  }

  const entryOf = (subject) => (drafts.size > 0 && drafts.get(keyOf(subject))) || gradedEntry(subject);

  // What is typed is about the version that shows.
  function change(subject, changes) {
    const {points, comment} = {...entryOf(subject), ...changes};
    const draft = {points: points.trim(), comment, version: pupilOf(subject).dataset.version ?? "", typedOver: gradedEntry(subject)};
    const earlier = drafts.get(keyOf(subject));
    draft.wasSaved = Boolean(earlier?.isSaved || earlier?.wasSaved);
    store(keyOf(subject), areEqual(draft, draft.typedOver) && !draft.wasSaved ? null : draft);
  }

  const hasBadPoints = (subject) => entryOf(subject).points !== "" && !(numberOf(entryOf(subject).points) <= Number(subject.dataset.max));
  const pointsOf = (subject) => (entryOf(subject).points && !hasBadPoints(subject) ? numberOf(entryOf(subject).points) : null);

  // As src/report/records/hand_marks.c has it.
  function standingOf(pupil) {
    const checks = checksOf(pupil);
    const entries = subjectsOf(pupil).map(entryOf).filter((entry) => !isEmpty(entry));
    const isManual = (check) => "manual" in check.dataset;
    const total = pointsOf(pupil);
    const ofChecks = checks.reduce((sum, check) => sum + (pointsOf(check) ?? Number(check.dataset.automatic)), 0);
    const isOutdated = entries.some((entry) => entry.version && pupil.dataset.version && entry.version !== pupil.dataset.version);
    const isSettled = total !== null || checks.some((check) => !isManual(check) && pointsOf(check) !== null);
    const unmarked = checks.filter((check) => isManual(check) && pointsOf(check) === null);
    return {
      ofChecks, isOutdated, score: total ?? ofChecks, isByHand: entries.length > 0,
      needsReview: isOutdated || ("doubted" in pupil.dataset && !isSettled),
      unmarked: total === null && pupil.dataset.status !== "missing" ? unmarked : [],
    };
  }

  // A spreadsheet would run a cell that starts as a formula does.
  const cellOf = (text) => `"${/^[ \n]*[-=+@\t\r]/.test(text.normalize("NFKC")) ? "'" : ""}${text.replaceAll('"', '""')}"`;

  function table(pupils) {
    const rows = pupils.flatMap(subjectsOf).filter((subject) => !isEmpty(entryOf(subject))).map((subject) => {
      const {comment, version} = entryOf(subject);
      const names = [pupilOf(subject).dataset.id, subject.dataset.check ?? ""];
      return [...names.map(cellOf), pointsOf(subject) ?? "", cellOf(comment.trim()), cellOf(version)].join(",");
    });
    return `\uFEFF${["id,check,points,comment,version", ...rows].join("\r\n")}\r\n`;
  }

  const unsavedOf = (pupils) => (drafts.size > 0 ? pupils.flatMap(subjectsOf).map(keyOf) : []).filter((key) => drafts.has(key) && !drafts.get(key).isSaved);

  return {
    load, subjectsOf, entryOf, change, isEmpty, sayTheSame, hasBadPoints, standingOf, table,
    countUnsaved: (pupils) => unsavedOf(pupils).length,
    noteSaved: (pupils) => unsavedOf(pupils).forEach((key) => store(key, {...drafts.get(key), isSaved: true})),
    hasStorage: () => hasStorage,
  };
})();
