// The teacher's page: searching, filtering and sorting the cards, and filling one in when it is opened.
/* global unpack, letSolidsTurn */
"use strict";
const byId = (id) => document.getElementById(id);
const header = document.querySelector("header");
const pupils = [...document.querySelectorAll(".pupil")];
const groupButtons = [...header.querySelectorAll("button")];
const filters = {
  all: () => true,
  passed: (pupil) => pupil.classList.contains("passed"),
  failed: (pupil) => pupil.classList.contains("failed"),
  errors: (pupil) => pupil.dataset.status !== "ok",
  review: (pupil) => pupil.querySelector(".review") !== null,
};
let chosenButton = null;

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/ς/g, "σ");
const names = pupils.map((pupil) => plain(pupil.querySelector(".name").textContent));

// A button stands for the pupils who made one mistake, or whose programs are alike.
function belongsTo(button, position) {
  const {mistake, pupils: positions} = button.dataset;
  if (positions) return positions.split(" ").includes(String(position));
  return pupils[position].dataset.mistakes.split(" ").includes(mistake);
}

function filter() {
  const wanted = plain(byId("search").value);
  const passesFilter = filters[byId("filter").value];
  pupils.forEach((pupil, position) => {
    pupil.hidden = !(passesFilter(pupil) && names[position].includes(wanted) &&
      (!chosenButton || belongsTo(chosenButton, position)));
  });
  byId("shown").value = `${pupils.filter((pupil) => !pupil.hidden).length}/${pupils.length}`;
}

function sort() {
  const direction = Number(byId("order").value);
  const sorted = [...pupils].sort((one, other) => direction * (one.dataset.share - other.dataset.share));
  for (const pupil of sorted) byId("class").append(pupil);
}

// Programs that are alike are opened, so that they can be read one under the other.
function setGroupOpen(button, isOpen) {
  if (!button || !button.dataset.pupils) return;
  for (const position of button.dataset.pupils.trim().split(" ")) pupils[position].open = isOpen;
}

function choose(button) {
  setGroupOpen(chosenButton, false);
  chosenButton = chosenButton === button ? null : button;
  setGroupOpen(chosenButton, true);
  for (const other of groupButtons) other.setAttribute("aria-pressed", other === chosenButton);
  filter();
  if (chosenButton) header.querySelector("nav").scrollIntoView({block: "nearest"});
}

// The page holds each picture once, and long code compressed. A turned solid leaves the page, so the
// originals are looked up beforehand.
const originals = new Map([...document.querySelectorAll("img[id]")].map((image) => [image.id, image]));
const filledIn = new Set();

async function fillIn(element) {
  if (filledIn.has(element)) return;
  filledIn.add(element);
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

function focusNeighbour(pupil, direction) {
  let next = pupil[direction];
  while (next && next.hidden) next = next[direction];
  if (next) next.firstElementChild.focus();
}

function obeyKey(event) {
  const pupil = event.target.closest(".pupil");
  const direction = {ArrowLeft: "previousElementSibling", ArrowRight: "nextElementSibling"}[event.key];
  if (!pupil || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") {
    pupil.open = false;
    pupil.firstElementChild.focus();
  } else if (direction && event.target === pupil.firstElementChild) {
    focusNeighbour(pupil, direction);
  }
}

document.body.prepend(header);
for (const button of groupButtons) button.addEventListener("click", () => choose(button));
byId("search").addEventListener("input", filter);
byId("filter").addEventListener("change", filter);
byId("order").addEventListener("change", sort);
byId("class").addEventListener("keydown", obeyKey);
byId("class").addEventListener("toggle", (event) => fillIn(event.target), true);
// An opened card moves to a row of its own, which may be out of sight.
byId("class").addEventListener("click", (event) => {
  const summary = event.target.closest("summary");
  if (summary) requestAnimationFrame(() => summary.parentElement.scrollIntoView({block: "nearest"}));
});
fillIn(header);
filter();
