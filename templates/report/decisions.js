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
 * @param {HTMLElement} group
 * @param {HTMLElement} button
 */
function choose(group, button) {
  const { choice } = button.dataset;
  const isTaken = button.ariaPressed === "false";
  const addsUp = "independent" in group.dataset && choice !== "keep";
  for (const other of all(`[data-check="${group.dataset.check}"] button`)) {
    if (other.dataset.choice === choice) other.ariaPressed = String(isTaken);
    else if (!addsUp || other.dataset.choice === "keep") other.ariaPressed = "false";
  }
}

/**
 * The rule of a choice, under a comment that says what it is for.
 * @param {HTMLElement} button
 */
function ruleOf(button) {
  const subject = button.closest(".check")?.querySelector(".lead code")?.textContent;
  // A line end or another control character would end the comment.
  const comment = `${subject}: ${button.textContent}`.replace(/\p{Cc}/gu, " ");
  return `# ${comment}\n${button.title}`;
}

function showDecisions() {
  const taken = all('#overview .choices [aria-pressed="true"]');
  const changes = taken.filter((button) => button.title);
  const rules = changes.filter((button) => "rule" in button.dataset).map(ruleOf);
  const parts = [rulesFile.dataset.given?.trimEnd(), ...rules].filter(Boolean);
  rulesFile.textContent = parts.join("\n\n");
  if (rules.length > 0) rulesFile.scrollTop = rulesFile.scrollHeight;

  const flags = changes.filter((button) => !("rule" in button.dataset));
  for (const added of all("#decisions .added")) {
    added.textContent = flags.map((button) => ` ${button.title}`).join("");
  }

  const decided = new Set(taken.map((button) => button.parentElement)).size;
  all("#progress")[0].textContent = `${decided} of ${all("#overview .check").length} decided.`;
  const [link] = all("#to-decisions");
  link.textContent = `${decided} decided`;
  link.hidden = decided === 0;
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.parentElement?.matches(".choices")) return;
  choose(target.parentElement, target);
  showDecisions();
});

saveButton.addEventListener("click", () => {
  const file = new Blob([`${rulesFile.textContent}\n`], { type: "application/toml" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = saveButton.dataset.file?.split(/[/\\]/).at(-1) ?? "";
  link.click();
});

showDecisions();
