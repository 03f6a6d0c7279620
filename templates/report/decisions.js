// Collects the reviewer's choices into one rules file, and into the commands to run next.
// A thing to check stands in the overview and on its card, and both show the same choice.

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 * @returns {HTMLElement[]}
 */
function all(selector, scope = document) {
  return [...scope.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);
}

const [rulesFile] = all("#rules");
const [saveButton] = all("#save");

/**
 * The place that a choice's rule is about, and what it does there.
 * @param {HTMLElement} button
 */
function targetOf(button) {
  return {
    type: button.parentElement?.dataset.type,
    step: /^path = ".*\/(.*)"$/m.exec(button.title)?.[1] ?? "",
    removes: /^remove = /m.test(button.title),
    requires: /^required = /m.test(button.title),
    types: /^(type|enumeration|placeholders) = /m.test(button.title),
  };
}

/**
 * Whether the rules of two choices cannot stand in one file.
 * @param {HTMLElement} one
 * @param {HTMLElement} other
 */
function contradict(one, other) {
  const [a, b] = [targetOf(one), targetOf(other)];
  const clash =
    a.step === b.step
      ? a.removes || b.removes || (a.types && b.types)
      : [a.step, b.step].includes("*") && (a.requires || b.requires);
  return (a.type === b.type && clash) || voids(one, other) || voids(other, one);
}

/**
 * Takes a choice, or takes it back. Returns those of other checks that had to give way.
 * @param {HTMLElement} group
 * @param {HTMLElement} button
 */
function choose(group, button) {
  const { choice } = button.dataset;
  const isTaken = button.ariaPressed === "false";
  const addsUp = "independent" in group.dataset && choice !== "keep";
  const ousted = [];
  for (const other of all('.choices [aria-pressed="true"]')) {
    const isSibling = other.parentElement?.dataset.check === group.dataset.check;
    if (isSibling ? addsUp && other.dataset.choice !== "keep" : !contradict(button, other)) continue;
    other.ariaPressed = "false";
    if (!isSibling && other.closest("#overview")) ousted.push(other);
  }
  for (const twin of all(`[data-check="${group.dataset.check}"] [data-choice="${choice}"]`)) {
    twin.ariaPressed = String(isTaken);
  }
  return ousted;
}

/**
 * The ids of a type and of all that can stand in it.
 * @param {string} id
 */
function typesWithin(id) {
  const ids = new Set([id]);
  for (const parent of ids) {
    for (const link of all(`#t${parent} .members a`)) ids.add(link.getAttribute("href")?.slice(2) ?? id);
  }
  return ids;
}

/**
 * Whether one choice removes or opens an element within which the other has a rule.
 * @param {HTMLElement} one
 * @param {HTMLElement} other
 */
function voids(one, other) {
  const [id, type] = [one.dataset.voids, other.parentElement?.dataset.type];
  if (!id || !type || !("rule" in other.dataset)) return false;
  const keepsAttribute = type === id && !targetOf(one).removes && targetOf(other).step.startsWith("@");
  return !keepsAttribute && typesWithin(id).has(type);
}

/**
 * `order/note: Make it optional`, on one line.
 * @param {HTMLElement} button
 */
function nameOf(button) {
  const subject = button.closest(".check")?.querySelector(".lead code")?.textContent;
  // A line end or another control character would end a comment in TOML.
  return `${subject}: ${button.ariaLabel ?? button.textContent}`.replace(/[\p{Cc}\p{Cf}]/gu, " ");
}

/** @param {HTMLElement[]} ousted */
function showDecisions(ousted) {
  const taken = all('#overview .choices [aria-pressed="true"]');
  const changes = taken.filter((button) => button.title);
  const rules = changes
    .filter((button) => "rule" in button.dataset)
    .map((button) => `# ${nameOf(button)}\n${button.title}`);
  const parts = [rulesFile.dataset.given?.trimEnd(), ...rules].filter(Boolean);
  rulesFile.textContent = parts.join("\n\n");
  if (rules.length > 0) rulesFile.scrollTop = rulesFile.scrollHeight;
  for (const part of all("#decisions .with-rules")) part.hidden = parts.length === 0;

  const flags = changes.filter((button) => !("rule" in button.dataset));
  const rulesFlag = parts.length > 0 ? [rulesFile.dataset.flag] : [];
  for (const added of all("#decisions .added")) {
    added.textContent = [...rulesFlag, ...flags.map((button) => button.title), ""].join(" ");
  }

  const decided = new Set(taken.map((button) => button.parentElement)).size;
  const remark = ousted.length > 0 ? ` That undid ${ousted.map(nameOf).join("; ")}.` : "";
  all("#progress")[0].textContent = decided > 0 ? `${decided} decided.${remark}` : "Choose under any item.";
  const [link] = all("#to-decisions");
  link.textContent = `${decided} decided`;
  link.hidden = decided === 0;
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.parentElement?.matches(".choices")) return;
  showDecisions(choose(target.parentElement, target));
});

saveButton.addEventListener("click", () => {
  const file = new Blob([`${rulesFile.textContent}\n`], { type: "application/toml" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = saveButton.dataset.file?.split(/[/\\]/).at(-1) ?? "";
  link.click();
});

showDecisions([]);
