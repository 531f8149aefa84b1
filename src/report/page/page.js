// The teacher's page: going through the class by keys, saving the grades by hand, and printing the marks.
/* global byId, pupils, say, tell, showAll, fillIn, agree, share, marks, view, fields */
"use strict";
let lastOpened = null;

const openCard = () => document.activeElement.closest(".pupil[open]") ?? pupils.find((pupil) => pupil.open && !pupil.hidden);

function closeCards() {
  for (const pupil of pupils) if (pupil.open) pupil.open = false;
}

function showCard(pupil) {
  closeCards();
  lastOpened = pupil;
  pupil.open = true;
  fillIn(pupil);
  pupil.firstElementChild.focus({preventScroll: true});
  pupil.scrollIntoView({block: "start"});
}

function neighbourOf(pupil, direction) {
  let next = pupil[direction];
  while (next?.hidden) next = next[direction];
  return next;
}

function goOn(direction) {
  const from = document.activeElement.closest(".pupil") ?? (lastOpened?.hidden ? null : lastOpened);
  const next = from ? neighbourOf(from, direction) : byId("class").querySelector(".pupil:not([hidden])");
  if (next) showCard(next);
  else if (from && direction === "nextElementSibling") tell(say("lastPupil"));
  if (!next && from) from.firstElementChild.focus();
}

const goForward = () => goOn("nextElementSibling");

// A manual check that waits for its points comes before the total.
function focusPoints(pupil) {
  const {points} = fields.get(marks.standingOf(pupil).unmarked[0] ?? pupil);
  points.focus();
  points.select();
}

// Returns whether there is one.
function showBadPoints(some) {
  const subject = some.flatMap(marks.subjectsOf).find(marks.hasBadPoints);
  if (!subject) return false;
  if (subject.closest(".pupil").hidden) view.clear();
  showCard(subject.closest(".pupil"));
  fields.get(subject).points.focus();
  tell(say("badPoints", subject.dataset.max));
  return true;
}

function finishField(pupil, field) {
  if (showBadPoints([pupil])) return;
  const next = marks.standingOf(pupil).unmarked.map((check) => fields.get(check).points).find((points) => points !== field);
  if (next && field.value) next.focus();
  else goForward();
}

function agreeAndGoOn(pupil) {
  if (showBadPoints([pupil])) return;
  if (marks.standingOf(pupil).unmarked.length > 0) {
    focusPoints(pupil);
    return;
  }
  agree(pupil);
  goForward();
}

function save() {
  if (showBadPoints(pupils)) return;
  const href = URL.createObjectURL(new Blob([marks.table(pupils)], {type: "text/csv"}));
  Object.assign(document.createElement("a"), {href, download: "manual-grades.csv"}).click();
  marks.noteSaved(pupils);
  showAll([]);
  tell(say("saved"));
}

function printList() {
  const rows = view.shownByName().map((pupil) => {
    const row = document.createElement("p");
    row.append(...[".name", ".badge", "b"].map((name) => pupil.querySelector(`summary ${name}`).cloneNode(true)));
    return row;
  });
  byId("list").replaceChildren(...rows);
  byId("list").style.setProperty("--rows", rows.length);
  document.body.classList.add("listing");
  window.print();
}

function stepBack() {
  const pupil = openCard();
  closeCards();
  if (pupil) pupil.firstElementChild.focus();
  else if (view.isNarrowed()) view.clear();
  else document.activeElement.blur();
}

// By their places on the keyboard, so that they work with Greek and Korean letters too.
const pageKeys = {
  KeyJ: goForward,
  KeyK: () => goOn("previousElementSibling"),
  KeyS: save,
  KeyP: printList,
  Slash: () => byId("search").select(),
};
const cardActions = {agree: agreeAndGoOn, drawing: (pupil) => share(pupil, "drawing"), repair: (pupil) => share(pupil, "repair")};
const cardKeys = {
  KeyA: cardActions.agree,
  KeyD: cardActions.drawing,
  KeyR: cardActions.repair,
  KeyM: focusPoints,
  KeyC: (pupil) => (fields.get(document.activeElement.closest("[data-check]")) ?? fields.get(pupil)).comment.focus(),
};

// Returns what the key does, or nothing if it is the browser's. No letter belongs in a mark, so letters are keys there too.
function actionOf(event) {
  const {key, code, target} = event;
  const pupil = openCard();
  if ((event.ctrlKey || event.metaKey) && code === "KeyS") return save;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return undefined;
  if (key === "Escape") return stepBack;
  if (key === "Enter" && !event.shiftKey && target.matches(".points, .comment")) return () => finishField(pupil, target);
  if (key === "Enter" && target.matches("#search")) return () => { lastOpened = null; goForward(); };
  if (target.matches("#search, .comment")) return undefined;
  const direction = {ArrowLeft: "previousElementSibling", ArrowRight: "nextElementSibling"}[key];
  if (direction && target.matches("summary")) return () => neighbourOf(target.parentElement, direction)?.firstElementChild.focus();
  // The digit itself is then typed into the field.
  if (/^\d$/.test(key) && pupil && !target.matches(".points")) focusPoints(pupil);
  return pageKeys[code] ?? (pupil && cardKeys[code] && (() => cardKeys[code](pupil)));
}

document.addEventListener("keydown", (event) => {
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});
byId("class").addEventListener("toggle", (event) => fillIn(event.target), true);
byId("class").addEventListener("click", (event) => {
  const pupil = event.target.closest(".pupil");
  const button = event.target.closest("[data-action]");
  if (button) cardActions[button.dataset.action](pupil);
  if (!event.target.closest("summary") || pupil.open) return;
  event.preventDefault();
  showCard(pupil);
});
byId("save").addEventListener("click", save);
byId("print").addEventListener("click", printList);
window.addEventListener("afterprint", () => document.body.classList.remove("listing"));
// Another tab has the same page.
window.addEventListener("storage", () => {
  marks.load([]);
  showAll();
});
window.addEventListener("beforeunload", (event) => {
  if (!marks.hasStorage() && marks.countUnsaved(pupils) > 0) event.preventDefault();
});

// The page is written as the results come, so its top is at the end of the file.
const header = document.querySelector("header");
const [overview, controls] = [".overview", "nav"].map((name) => header.querySelector(name));
document.body.prepend(header, controls);
byId("class").after(overview);
new ResizeObserver(() => document.documentElement.style.setProperty("--controls", `${controls.offsetHeight}px`)).observe(controls);
marks.load(pupils);
showAll();
view.start();
fillIn(overview);
