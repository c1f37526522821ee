// What the reviewer can do, by key and by button.
"use strict";

const PAST = { [ACCEPT]: "accepted", [REJECT]: "rejected", [UNDECIDED]: "undecided" };
const isUndecided = (row) => row.decision === UNDECIDED;

function say(pieces, className = "") {
  byId("message").className = className;
  byId("message").replaceChildren(phrase(pieces));
}

function described(start, [numbers, decision, text], end = ".") {
  const [row, verb] = [rows[numbers[0]], `${start}${PAST[decision]} `];
  const pieces = numbers.length > 1 ? [verb + counted(numbers.length, rowNoun, rowsNoun) + end] : [verb, text ?? shownText(chosenOption(row)), end];
  return [pieces[0][0].toUpperCase() + pieces[0].slice(1), ...pieces.slice(1)];
}

function refresh() {
  redrawRows();
  const counts = { [ACCEPT]: 0, [REJECT]: 0, [UNDECIDED]: 0, earlier: 0 };
  for (const row of rows) counts[row.group.isEarlier && !isUndecided(row) ? "earlier" : row.decision] += 1;
  byId("status").textContent =
    `${numeral(counts[ACCEPT])} accepted, ${numeral(counts[REJECT])} rejected, ${numeral(counts[UNDECIDED])} to go` +
    (counts.earlier ? `, ${numeral(counts.earlier)} earlier` : "");
  byId("shown").textContent = shown.length < rows.length ? `Showing ${numeral(shown.length)} of ${numeral(rows.length)}.` : "";
  byId("unsaved").hidden = draft.isSaved;
  byId("warning").hidden = isDraftKept;
  byId("undo").disabled = draft.done === 0;
  byId("redo").disabled = draft.done === draft.steps.length;
}

// Returns whether the row now has that decision.
function decide(row, decision, correction) {
  const text = decision === ACCEPT ? correction ?? row.text : row.item.text;
  const other = opposed(decision).get(text);
  const isAllowed = !other || other === row;
  if (!isAllowed) {
    say(["", text, ` is ${PAST[other.decision]} in another row. Undecide that one first.`], "refusal");
  } else if (row.decision !== decision || row.text !== text) {
    const step = [[row.number], decision, ...(correction === undefined ? [] : [correction])];
    takeStep(step);
    say(described("", step));
    refresh();
  }
  setCursor(row);
  row.element.focus({ preventScroll: true });
  return isAllowed;
}

// Takes the rows of the group that are listed and undecided.
function decideRest(group, decision) {
  const others = opposed(decision);
  const rest = group.shown.filter((row) => isUndecided(row) && !others.has(row.text));
  if (rest.length === 0) return say([`Nothing is left to ${decision} in this ${groupNoun}.`]);
  const step = [rest.map((row) => row.number), decision];
  takeStep(step);
  say(described("", step, ". Undo takes that back."));
  refresh();
  goTo(shown[group.shown.at(-1).place + 1] ?? rest[0]);
}

function acceptTyped(row, typed) {
  const text = typed === row.text ? typed : typed.trim();
  if (!text) say([`Type the ${rowNoun} to accept.`], "refusal");
  else if (decide(row, ACCEPT, text)) setOpen(row, false);
}

// A second press takes the decision back. A correction that is still in its field is not lost.
function pressVerdict(row, decision) {
  const field = row.element.querySelector("input");
  if (decision === ACCEPT && field && field.value !== row.text) acceptTyped(row, field.value);
  else decide(row, row.decision === decision ? UNDECIDED : decision);
}

function retrace(step, label) {
  if (!step) return;
  reveal(rows[step[0][0]]);
  refresh();
  say(described(label, step));
  scrollToCursor();
}

function setOpen(row, isOpen) {
  row.isOpen = isOpen;
  drawRow(row);
  goTo(row);
}

// The stem is selected, so that typing keeps the flags; or else the new answer of a row's correction.
function startCorrection() {
  setOpen(current, true);
  const input = current.element.querySelector("input"), slash = input.value.search(/(?<=[^\\])\//);
  input.focus();
  const answer = /^\d+: .+? → /.exec(input.value)?.[0].length;
  input.setSelectionRange(answer ?? 0, answer || slash < 0 ? input.value.length : slash);
}

// A closed row is opened first, since its choices have not been seen.
function pick(number) {
  const option = choicesOf(current)[number - 1];
  if (!current.isOpen) setOpen(current, true);
  else if (option) decide(current, ACCEPT, option.text);
}

function applyFilters() {
  layOut();
  refresh();
  scrollTo(0, 0);
  goTo(shown.find(isUndecided) ?? shown[0], { takesFocus: false });
}

function nextKind() {
  byId("kind").selectedIndex = (byId("kind").selectedIndex + 1) % byId("kind").length;
  applyFilters();
  goTo(current);
}

function leaveField() {
  document.activeElement.blur();
  goTo(current);
}

function save() {
  saveFile();
  say([`Give ${FILE_NAME}, from your downloads, to --accept.`]);
  refresh();
}

function view() {
  document.querySelector("#preview textarea").value = fileText();
  byId("preview").showModal();
}

const undo = () => retrace(undoStep(), "Undone: ");
const redo = () => retrace(redoStep(), "Redone: ");
const help = () => byId("keys").showModal();
const moveBy = (step) => goTo(shown[current.place + step] ?? current);
const decideAndMove = (decision) => decide(current, decision) && moveBy(1);
const toggleOpen = () => setOpen(current, !current.isOpen);

const PAGE_KEYS = new Map(Object.entries({
  z: undo, "Control+z": undo, y: redo, "Shift+z": redo, "Control+y": redo, "Control+Shift+z": redo,
  s: save, "Control+s": save, v: view, f: nextKind, "?": help, "/": () => byId("search").select(),
}));
const MOVING_KEYS = new Map(Object.entries({
  j: () => moveBy(1), ArrowDown: () => moveBy(1),
  k: () => moveBy(-1), ArrowUp: () => moveBy(-1),
  n: () => goTo(shown[current.group.shown.at(-1).place + 1] ?? current),
  p: () => goTo((shown[current.place - 1] ?? current).group.shown[0]),
  Home: () => goTo(shown[0]), End: () => goTo(shown.at(-1)),
  Escape: () => setOpen(current, false),
}));
const ROW_KEYS = new Map(Object.entries({
  a: () => decideAndMove(ACCEPT), "Shift+a": () => decideRest(current.group, ACCEPT),
  r: () => decideAndMove(REJECT), "Shift+r": () => decideRest(current.group, REJECT),
  u: () => decide(current, UNDECIDED), o: toggleOpen, Enter: toggleOpen, e: startCorrection,
  ...Object.fromEntries([..."123456789"].map((digit) => [digit, () => pick(Number(digit))])),
}));

// Only Shift makes a letter a capital, not Caps Lock. On a keyboard of another script, the key in
// the letter's place serves.
function keyName({ key, code, shiftKey, ctrlKey, metaKey }) {
  const inPlace = key > "\x7f" && /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const name = inPlace || key, isLetter = /^[a-z]$/i.test(name);
  return (ctrlKey || metaKey ? "Control+" : "") + (isLetter ? (shiftKey ? "Shift+" : "") + name.toLowerCase() : name);
}

function actionFor(name, target) {
  if (target.matches("input")) {
    const leaves = name === "Escape" || (name === "Enter" && target.id === "search");
    return leaves ? leaveField : name === "Control+s" && save;
  }
  if (target.matches("button") && name === "Enter") return null;
  if (target.matches("select") && !/^(.*\+)?.$/.test(name)) return null;
  if (PAGE_KEYS.has(name) || !current) return PAGE_KEYS.get(name);
  if (!ROW_KEYS.has(name) || isInView(current)) return ROW_KEYS.get(name) ?? MOVING_KEYS.get(name);
  return () => {
    goTo(firstRowInView() ?? current);
    say(["The cursor was out of sight. Press the key again for this row."], "refusal");
  };
}

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.isComposing || document.querySelector("dialog[open]")) return;
  const name = keyName(event), action = actionFor(name, event.target);
  if (!action) return;
  event.preventDefault();
  // A key that is held down moves and undoes, but does not go on deciding or saving.
  if (!event.repeat || MOVING_KEYS.has(name) || action === undo || action === redo) action();
});
main.addEventListener("focusin", (event) => setCursor(event.target.closest(".row")?.row ?? current));
window.addEventListener("storage", (event) => {
  if (event.key !== DRAFT_KEY) return;
  loadDraft();  // The same page is open in another tab.
  refresh();
});
window.addEventListener("beforeunload", (event) => {
  if (!isDraftKept && !draft.isSaved) event.preventDefault();
});
for (const [id, action] of Object.entries({ save, view, undo, redo, help })) byId(id).onclick = action;
for (const filter of FILTERS) filter.oninput = applyFilters;

function listKinds() {
  const counts = new Map();
  for (const { item: { kind } } of rows) if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  for (const [kind, count] of [...counts].sort(([, a], [, b]) => b - a))
    byId("kind").add(new Option(`${kind} (${numeral(count)})`, kind));
  byId("kind").hidden = counts.size === 0;
}

// The review goes on after the last step, and not where the browser remembers the window to be.
function start() {
  history.scrollRestoration = "manual";
  document.title = data.title.join("");
  document.querySelector("h1").append(phrase(data.title));
  for (const blank of document.querySelectorAll(".group-noun")) blank.textContent = groupNoun;
  listKinds();
  loadDraft();
  layOut();
  refresh();
  const last = draft.steps[draft.done - 1]?.[0][0] ?? 0;
  goTo(rows.slice(last).find(isUndecided) ?? rows.find(isUndecided) ?? rows[last]);
  if (draft.done > 0) say([`Restored this page's draft of ${counted(draft.done, "step")}.`]);
}

start();
