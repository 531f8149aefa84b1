"use strict";
const byId = (id) => document.getElementById(id);
const pupils = [...document.querySelectorAll(".pupil")];
const mistakes = [...document.querySelectorAll("[data-mistake]")];
const filters = {
  all: () => true,
  passed: (pupil) => pupil.classList.contains("passed"),
  failed: (pupil) => pupil.classList.contains("failed"),
  errors: (pupil) => pupil.dataset.status !== "ok",
};
let chosenMistake = null;

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/ς/g, "σ");

function filter() {
  const wanted = plain(byId("search").value);
  for (const pupil of pupils) {
    pupil.hidden = !(filters[byId("filter").value](pupil) &&
      plain(pupil.querySelector(".name").textContent).includes(wanted) &&
      (!chosenMistake || pupil.dataset.mistakes.split(" ").includes(chosenMistake.dataset.mistake)));
  }
  byId("shown").value = `${pupils.filter((pupil) => !pupil.hidden).length}/${pupils.length}`;
}

function sort() {
  const direction = Number(byId("order").value);
  const sorted = [...pupils].sort((one, other) => direction * (one.dataset.share - other.dataset.share));
  for (const pupil of sorted) byId("class").append(pupil);
}

for (const button of mistakes) {
  button.title = button.lastChild.textContent;
  button.addEventListener("click", () => {
    chosenMistake = chosenMistake === button ? null : button;
    for (const other of mistakes) other.setAttribute("aria-pressed", other === chosenMistake);
    filter();
  });
}
byId("search").addEventListener("input", filter);
byId("filter").addEventListener("change", filter);
byId("order").addEventListener("change", sort);
filter();
