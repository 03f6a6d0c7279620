// Search, the tree, and keys. Which card shows is decided by the style sheet, from the address.

const MOST_RESULTS = 60;
/** Deeper rows are indented no further, so that their names stay in sight. */
const DEEPEST_INDENT = 12;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

const search = /** @type {HTMLInputElement} */ (byId("search"));
const menu = byId("menu");
const results = byId("results");
const rows = [...byId("tree").querySelectorAll("a")];
const levels = rows.map((row) => Number(row.ariaLevel));

// ---- The tree: a flat list, in which a row's descendants are the deeper rows after it.

/** @param {number} index */
function parentOf(index) {
  let parent = index - 1;
  while (parent >= 0 && levels[parent] >= levels[index]) parent--;
  return parent;
}

function hideFoldedRows() {
  let foldedLevel = Infinity;
  rows.forEach((row, index) => {
    const hidden = levels[index] > foldedLevel;
    if (row.hidden !== hidden) row.hidden = hidden;
    if (!hidden) foldedLevel = row.ariaExpanded === "false" ? levels[index] : Infinity;
  });
}

/** @param {HTMLElement} row */
function toggle(row) {
  row.ariaExpanded = String(row.ariaExpanded === "false");
  hideFoldedRows();
}

/** The one row that Tab stops at. */
let tabStop = rows.at(0);

/** @param {HTMLAnchorElement} row */
function makeTabStop(row) {
  if (tabStop) tabStop.tabIndex = -1;
  row.tabIndex = 0;
  tabStop = row;
}

/** @param {HTMLAnchorElement} row */
function reveal(row) {
  for (let at = parentOf(rows.indexOf(row)); at >= 0; at = parentOf(at)) {
    rows[at].ariaExpanded = "true";
  }
  hideFoldedRows();
  makeTabStop(row);
  row.scrollIntoView({ block: "nearest" });
}

/**
 * Folds or unfolds as the key asks, and returns the row that it leads to.
 * @param {HTMLAnchorElement} row
 * @param {string} key
 * @returns {HTMLAnchorElement | undefined} nothing if the key is not the tree's
 */
function steer(row, key) {
  const shown = rows.filter((other) => !other.hidden);
  const next = shown[shown.indexOf(row) + 1] ?? row;
  if (row.ariaExpanded === { ArrowRight: "false", ArrowLeft: "true" }[key]) {
    toggle(row);
    return row;
  }
  return {
    ArrowDown: next,
    ArrowUp: shown[shown.indexOf(row) - 1] ?? row,
    ArrowRight: row.ariaExpanded ? next : row,
    ArrowLeft: rows[parentOf(rows.indexOf(row))] ?? row,
    Home: shown[0],
    End: shown.at(-1),
  }[key];
}

rows.forEach((row, index) => {
  row.style.setProperty("--indent", String(Math.min(levels[index] - 1, DEEPEST_INDENT)));
});

byId("tree").addEventListener("click", (event) => {
  const target = /** @type {Element} */ (event.target);
  const row = target.closest("a");
  if (!row) return;
  makeTabStop(row);
  if (row.ariaExpanded && target.localName === "i") {
    event.preventDefault();
    toggle(row);
  } else if (row.ariaExpanded === "false") {
    toggle(row);
  }
});

byId("tree").addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const row = steer(/** @type {HTMLAnchorElement} */ (event.target), event.key);
  if (!row) return;
  event.preventDefault();
  makeTabStop(row);
  row.focus();
});

// ---- Following links

function markCurrentCard() {
  const card = document.querySelector(".card:target");
  const hash = card ? `#${card.id}` : "#overview";
  for (const row of byId("side").querySelectorAll(".row")) {
    row.ariaCurrent = row.getAttribute("href") === hash ? "page" : null;
  }
  const home = rows.find((row) => row.hash === hash && "home" in row.dataset);
  if (home && (tabStop?.hash !== hash || tabStop.hidden)) reveal(home);
}

addEventListener("hashchange", markCurrentCard);
addEventListener("load", markCurrentCard);

menu.addEventListener("click", () => {
  menu.ariaExpanded = String(menu.ariaExpanded === "false");
});

document.addEventListener("click", (event) => {
  const target = /** @type {Element} */ (event.target);
  if (target.matches(".copy")) void copy(target);
  if (event.defaultPrevented || !target.closest("a")) return;
  menu.ariaExpanded = "false";
  // In a narrow window the results lie over the card.
  if (menu.offsetParent) clearSearch();
});

/** @param {Element} button */
async function copy(button) {
  const code = button.previousElementSibling;
  if (!code) return;
  try {
    await navigator.clipboard.writeText(`${code.textContent}\n`);
    button.textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

// ---- Search

/** @typedef {{ id: string, title: string, seen: number, terms: string[], folded: string[] }} Entry */

/** @type {Entry[] | undefined} Built at the first search. A card's first term is its name. */
let index;

/** @returns {Entry[]} */
function buildIndex() {
  return [...document.querySelectorAll(".card")].map((card) => {
    const terms = [...card.querySelectorAll(".term")].map((term) => term.textContent);
    const title = card.querySelector("h1")?.textContent ?? "";
    const seen = Number(card.getAttribute("data-seen"));
    return { id: card.id, title, seen, terms, folded: terms.map((term) => term.toLowerCase()) };
  });
}

/**
 * The cards that hold the query: by name first, then by a member, type name or value.
 * Among equal matches, the commonest type comes first.
 * @param {string} query
 */
function find(query) {
  index ??= buildIndex();
  const found = index.flatMap((entry) => {
    const term = entry.folded.findIndex((text) => text.includes(query));
    if (term < 0) return [];
    const extraLength = entry.folded[term].length - query.length;
    return [{ entry, term, extraLength }];
  });
  return found.sort(
    (a, b) =>
      Math.sign(a.term) - Math.sign(b.term) ||
      a.extraLength - b.extraLength ||
      b.entry.seen - a.entry.seen,
  );
}

function showResults() {
  const query = search.value.trim().toLowerCase();
  const found = query ? find(query) : [];
  const links = found.slice(0, MOST_RESULTS).map(({ entry, term }) => {
    const link = Object.assign(document.createElement("a"), { className: "row", href: `#${entry.id}` });
    link.appendChild(document.createElement("code")).textContent = entry.title;
    if (term > 0) link.appendChild(document.createElement("small")).textContent = entry.terms[term];
    return link;
  });
  results.replaceChildren(...links);
  const shown = found.length > links.length ? `, of which the first ${links.length}` : "";
  byId("found-count").textContent = `${found.length} found${shown}`;
  byId("found").hidden = !query;
  byId("structure").hidden = Boolean(query);
}

function clearSearch() {
  search.value = "";
  showResults();
}

search.addEventListener("input", showResults);

search.addEventListener("keydown", (event) => {
  const first = results.querySelector("a");
  if (event.key === "Enter") first?.click();
  else if (event.key === "ArrowDown") first?.focus();
  else return;
  event.preventDefault();
});

results.addEventListener("keydown", (event) => {
  const link = /** @type {Element} */ (event.target);
  const next = {
    ArrowDown: link.nextElementSibling,
    ArrowUp: link.previousElementSibling ?? search,
  }[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.preventDefault();
  next.focus();
});

// ---- Keys and theme

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") {
    clearSearch();
    search.blur();
    menu.ariaExpanded = "false";
  } else if (event.target === search) {
    return;
  } else if (event.key === "/") {
    search.focus();
    search.select();
  } else if (event.key === "t") {
    clearSearch();
    menu.ariaExpanded = "true";
    (tabStop?.hidden ? rows[0] : tabStop)?.focus();
  } else if (event.key === "o") {
    menu.ariaExpanded = "false";
    location.hash = "overview";
  } else if (event.key === "d") {
    menu.ariaExpanded = "false";
    location.hash = "decisions";
    byId("decisions").focus();
  } else {
    return;
  }
  event.preventDefault();
});

byId("theme").addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? preferred) === "dark" ? "light" : "dark";
});
