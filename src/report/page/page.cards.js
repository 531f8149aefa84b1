// A pupil's card: what its summary says, and the pictures, code and fields that it gets when it is first opened.
/* global unpack, letSolidsTurn, marks */
/* exported byId, fields, pupils, say, tell, showAll, fillIn, agree, share, isWaiting */
"use strict";
const byId = (id) => document.getElementById(id);
const pupils = [...document.querySelectorAll(".pupil")];
const words = new Map([...byId("words").content.children].map((word) => [word.dataset.name, word.textContent]));
const say = (name, detail = "") => words.get(name).replace("{0}", () => detail);
const tell = (text) => { byId("notice").textContent = text; };
const pointsText = (number) => String(Math.round(number * 100) / 100);
const isWaiting = (pupil) => pupil.classList.contains("waiting");
// More would not fit on a line.
const NAMES_TOLD = 8;

function showStanding(pupil) {
  const {score, isByHand, needsReview, unmarked} = marks.standingOf(pupil);
  const {max, status} = pupil.dataset;
  const badges = {review: needsReview, pending: unmarked.length > 0, missing: status === "missing"};
  pupil.dataset.share = max > 0 ? score / max : Number(pupil.classList.contains("passed"));
  pupil.classList.toggle("by-hand", isByHand);
  pupil.classList.toggle("for-review", needsReview);
  pupil.classList.toggle("waiting", badges.review || badges.pending);
  pupil.querySelector("summary b").textContent = `${pointsText(score)}/${max}`;
  pupil.querySelector(".badge").textContent = Object.keys(badges).filter((name) => badges[name]).map((name) => say(name)).join(" · ");
}

function showUnsaved() {
  const count = marks.countUnsaved(pupils);
  byId("unsaved").value = count > 0 ? say("unsaved", count) : "";
  if (!marks.hasStorage()) tell(say("noStorage"));
}

// The fields of each subject whose card has been opened.
const fields = new Map();
const othersWithSame = (pupil, what) => pupils.filter((other) => other !== pupil && pupil.dataset[what] && other.dataset[what] === pupil.dataset[what]);

function showFields(pupil) {
  if (!fields.has(pupil)) return;
  const {ofChecks, isOutdated} = marks.standingOf(pupil);
  for (const subject of marks.subjectsOf(pupil)) {
    const {points, comment} = fields.get(subject);
    const entry = marks.entryOf(subject);
    if (points.value.trim() !== entry.points) points.value = entry.points;
    if (comment.value !== entry.comment) comment.value = entry.comment;
    points.placeholder = "manual" in subject.dataset ? "" : pointsText(subject === pupil ? ofChecks : subject.dataset.automatic);
    points.setAttribute("aria-invalid", marks.hasBadPoints(subject));
  }
  pupil.querySelector(".marking em").textContent = isOutdated ? say("otherVersion") : say("automatic", pupil.dataset.automatic);
}

function showAll(changed = pupils) {
  changed.forEach(showStanding);
  changed.forEach(showFields);
  showUnsaved();
}

function addFields(subject, form) {
  const [points, comment] = [".points", ".comment"].map((name) => form.querySelector(name));
  const pupil = subject.closest(".pupil");
  fields.set(subject, {points, comment});
  form.querySelector(".most").textContent = `/${subject.dataset.max}`;
  for (const [name, field] of Object.entries({points, comment})) {
    field.addEventListener("input", () => {
      marks.change(subject, {[name]: field.value});
      tell(marks.hasBadPoints(subject) ? say("badPoints", subject.dataset.max) : "");
      showAll([pupil]);
    });
  }
}

function addForms(pupil) {
  const [, ...checks] = marks.subjectsOf(pupil);
  const total = byId("total-form").content.cloneNode(true);
  addFields(pupil, total);
  for (const what of ["drawing", "repair"]) {
    const button = total.querySelector(`[data-action=${what}]`);
    const count = othersWithSame(pupil, what).length;
    button.hidden = count === 0;
    button.lastElementChild.textContent = say(what, count + 1);
  }
  pupil.querySelector(".work").before(total);
  for (const check of checks) {
    const form = byId("check-form").content.cloneNode(true);
    addFields(check, form);
    check.querySelector("h3 b").replaceWith(form.firstElementChild);
    check.append(form);
  }
  showFields(pupil);
}

// The page holds each picture once, and long code compressed. A turned solid leaves the page, so the
// originals are looked up beforehand.
const originals = new Map([...document.querySelectorAll("img[id]")].map((image) => [image.id, image]));
const filledIn = new Set();

async function fillIn(element) {
  if (filledIn.has(element)) return;
  filledIn.add(element);
  if (element.matches(".pupil")) addForms(element);
  for (const image of element.querySelectorAll("img[data-copy]")) {
    const original = originals.get(image.dataset.copy);
    image.src = original.src;
    Object.assign(image.dataset, original.dataset);
  }
  for (const code of element.querySelectorAll("[data-packed]")) code.innerHTML = await unpack(code.dataset.packed);
  for (const line of element.querySelectorAll("ol > .guilty")) {
    line.parentElement.scrollTop = line.offsetTop - line.parentElement.clientHeight / 2;
  }
  element.querySelectorAll(".pictures").forEach(letSolidsTurn);
}

// Makes the mark that shows the teacher's own, for the version that shows. A mark that nobody doubts needs no entry.
function agree(pupil) {
  for (const subject of marks.subjectsOf(pupil)) if (!marks.isEmpty(marks.entryOf(subject))) marks.change(subject, {});
  const {score, needsReview} = marks.standingOf(pupil);
  if (needsReview) marks.change(pupil, {points: pointsText(score)});
  showAll([pupil]);
}

// Gives a pupil's entries to those who share a drawing or a repair. Entries of their own go only if it is asked twice.
let refusedSharing = "";

function share(pupil, what) {
  const entries = marks.subjectsOf(pupil).map(marks.entryOf);
  const others = othersWithSame(pupil, what);
  if (others.length === 0) return;
  if (entries.every(marks.isEmpty)) {
    tell(say("nothingToShare"));
    return;
  }
  const pairsOf = (other) => marks.subjectsOf(other).map((subject, i) => [subject, entries[i]]).filter(([, entry]) => !marks.isEmpty(entry));
  const differs = ([subject, entry]) => !marks.isEmpty(marks.entryOf(subject)) && !marks.sayTheSame(marks.entryOf(subject), entry);
  const sharing = JSON.stringify([pupil.dataset.id, what, entries]);
  const keeping = sharing === refusedSharing ? [] : others.filter((other) => pairsOf(other).some(differs));
  const taking = others.filter((other) => !keeping.includes(other));
  refusedSharing = keeping.length > 0 ? sharing : "";
  for (const [subject, {points, comment}] of taking.flatMap(pairsOf)) marks.change(subject, {points, comment});
  const namesOf = (some) => some.slice(0, NAMES_TOLD).map((other) => other.dataset.id).join(", ") + (some.length > NAMES_TOLD ? `, … (${some.length})` : "");
  tell([taking.length > 0 ? say("shared", namesOf(taking)) : "", keeping.length > 0 ? say("keptOwn", namesOf(keeping)) : ""].join(" "));
  showAll(taking);
}
