// Which cards show, and in what order. The choice is kept in the address, so Back and a reload find it again.
/* global byId, pupils, say, isWaiting */
/* exported view */
"use strict";

const view = (() => {
  const groupButtons = [...document.querySelectorAll(".overview button")];
  const hasClass = (name) => (pupil) => pupil.classList.contains(name);
  const filters = {
    "all": () => true,
    "passed": hasClass("passed"),
    "failed": hasClass("failed"),
    "errors": (pupil) => ["error", "limit"].includes(pupil.dataset.status),
    "review": isWaiting,
    "by-hand": hasClass("by-hand"),
    "missing": (pupil) => pupil.dataset.status === "missing",
  };
  const collator = new Intl.Collator(document.documentElement.lang, {numeric: true});
  const byName = (one, other) => collator.compare(one.dataset.id, other.dataset.id);
  const orders = {
    review: (one, other) => hasClass("for-review")(other) - hasClass("for-review")(one) || isWaiting(other) - isWaiting(one),
    name: () => 0,
    lowest: (one, other) => one.dataset.share - other.dataset.share,
    highest: (one, other) => other.dataset.share - one.dataset.share,
  };
  const inOrderOfNames = [...pupils].sort(byName);

  // Without case and accents. Hangul is put together again, or a syllable would match the start of another.
  const wordsOf = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase().replace(/ς/g, "σ").split(/[^\p{L}\p{N}]+/u);
  const names = pupils.map((pupil) => wordsOf(pupil.dataset.id).join(""));

  // A button stands for the pupils who made one mistake, or whose programs are alike.
  function belongsTo(button, position) {
    const {mistake, pupils: positions} = button.dataset;
    if (positions) return positions.split(" ").includes(String(position));
    const {mistakes, repair} = pupils[position].dataset;
    return [...mistakes.split(" "), repair].includes(mistake);
  }

  function current() {
    const stored = new URLSearchParams(location.hash.slice(1));
    const known = (name, choices, otherwise) => (Object.keys(choices).includes(stored.get(name)) ? stored.get(name) : otherwise);
    return {search: stored.get("search") ?? "", filter: known("filter", filters, "all"), order: known("order", orders, "review"),
      group: known("group", groupButtons, "")};
  }

  let shownOrder = "";
  let openedGroup = [];

  function show() {
    const {search, filter, order, group} = current();
    const button = groupButtons[group];
    const wanted = wordsOf(search);
    if (byId("search").value !== search) byId("search").value = search;
    byId("filter").value = filter;
    byId("order").value = order;
    pupils.forEach((pupil, position) => {
      pupil.hidden = !(filters[filter](pupil) && wanted.every((word) => names[position].includes(word)) && (!button || belongsTo(button, position)));
    });
    if (order !== shownOrder) byId("class").append(...[...inOrderOfNames].sort(orders[order]));
    shownOrder = order;
    // Programs that are alike are opened, so that they can be read one under the other.
    for (const pupil of openedGroup) pupil.open = false;
    openedGroup = button?.dataset.pupils ? pupils.filter((pupil) => !pupil.hidden) : [];
    for (const pupil of openedGroup) pupil.open = true;
    for (const other of groupButtons) other.setAttribute("aria-pressed", other === button);
    const conditions = [button?.lastElementChild.textContent.trim(), filter !== "all" && byId("filter").selectedOptions[0].text,
      search.trim() && `“${search.trim()}”`].filter(Boolean);
    byId("chosen").hidden = conditions.length === 0;
    byId("chosen").firstElementChild.textContent = say("showing", conditions.join(" · "));
    byId("shown").value = `${pupils.filter((pupil) => !pupil.hidden).length}/${pupils.length}`;
  }

  // Back undoes a choice. The letters of one search are one choice.
  function choose(changes) {
    const goesOn = "search" in changes && changes.search && current().search;
    history[goesOn ? "replaceState" : "pushState"](null, "", `#${new URLSearchParams({...current(), ...changes})}`);
    show();
  }

  const clear = () => choose({search: "", filter: "all", group: ""});

  function start() {
    groupButtons.forEach((button, place) => button.addEventListener("click", () => {
      choose({group: current().group === String(place) ? "" : place});
      window.scrollTo(0, 0);
    }));
    byId("search").addEventListener("input", (event) => choose({search: event.target.value}));
    for (const name of ["filter", "order"]) byId(name).addEventListener("change", (event) => choose({[name]: event.target.value}));
    byId("clear").addEventListener("click", clear);
    window.addEventListener("popstate", show);
    show();
  }

  return {start, clear, isNarrowed: () => !byId("chosen").hidden, shownByName: () => inOrderOfNames.filter((pupil) => !pupil.hidden)};
})();
