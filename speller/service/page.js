"use strict";

const KINDS = {
  diac: "Accent",
  phono: "Sounds alike",
  typo: "Typo",
  int_slang: "Chat spelling",
};
const EXAMPLES = {
  pt: "Comprei ontem e ja chegou! O prodto e exelente, mas a caixa veio amasada. Vc nao vai se arrepender 😀",
  es: "Nesesito una vateria nueva, tmb un cargador. Todo llego muy rapido 😀",
  gl: "Onte merquei un telefono novo e tamen unha funda. A vateria dura moito 😀",
};
const PAUSE = 200;
const MOST_CARDS = 300;
const MOST_ALTERNATIVES = 3;

const byId = (id) => document.getElementById(id);
const [text, language, slang, capitalise] = ["text", "language", "slang", "capitalise"].map(byId);

// The text that was last checked, as code points, which is what the service's offsets count.
let checked = [];
// Its changes. `chosen` is what stands in the result: the replacement, another word or the original.
let changes = [];
let request, timer;

async function check() {
  request?.abort();
  const { signal } = (request = new AbortController());
  const typed = text.value;
  let corrections = [];
  try {
    if (typed) {
      const options = { slang: slang.checked, capitalise: capitalise.checked };
      const body = JSON.stringify({ text: typed, language: language.value, ...options });
      const headers = { "Content-Type": "application/json" };
      const reply = await fetch("v1/correct", { method: "POST", headers, body, signal });
      const answer = await reply.json();
      if (!reply.ok) return fail(`Not checked: ${answer.detail}.`);
      corrections = answer.corrections;
    }
  } catch {
    return signal.aborted || fail("Not checked: the service does not answer.");
  }
  if (signal.aborted) return;
  const points = Array.from(typed);
  changes = withChoices(corrections, points);
  checked = points;
  render();
}

// A choice stays with its word while the text before or after it is edited.
function withChoices(corrections, points) {
  const shift = points.length - checked.length;
  let same = 0;
  while (same < points.length && points[same] === checked[same]) same++;
  const chosen = new Map();
  for (const old of changes.filter((change) => change.chosen !== change.replacement)) {
    chosen.set(`${old.end <= same ? old.start : old.start + shift} ${old.original}`, old.chosen);
  }
  return corrections.map((change) => ({
    ...change,
    chosen: chosen.get(`${change.start} ${change.original}`) ?? change.replacement,
  }));
}

function fail(message) {
  byId("result").replaceChildren();
  byId("changes").replaceChildren();
  byId("copy").disabled = true;
  say(message, true);
}

function say(message, fault = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("fault", fault);
}

function render() {
  const result = document.createDocumentFragment();
  let position = 0;
  changes.forEach((change, index) => {
    result.append(checked.slice(position, change.start).join(""), mark(change, index));
    position = change.end;
  });
  result.append(checked.slice(position).join(""));
  byId("result").replaceChildren(result);
  byId("result").lang = language.value;
  byId("changes").replaceChildren(...changes.slice(0, MOST_CARDS).map(card));
  byId("copy").disabled = !checked.length;
  byId("copy").textContent = "Copy";
  say(summary());
}

function summary() {
  if (!changes.length) return checked.length ? "Nothing to change" : "None yet";
  const undone = changes.filter(isUndone).length;
  const made = changes.length - undone;
  return [
    `${made} ${made === 1 ? "change" : "changes"}`,
    undone && `${undone} undone`,
    changes.length > MOST_CARDS && `the first ${MOST_CARDS} are listed`,
  ].filter(Boolean).join(", ");
}

function isUndone(change) {
  return change.chosen === change.original;
}

function mark(change, index) {
  const link = document.createElement("a");
  link.href = `#change-${index}`;
  link.title = change.original;
  link.textContent = change.chosen;
  link.dataset.kind = change.error_class;
  link.classList.toggle("undone", isUndone(change));
  link.onclick = (event) => {
    event.preventDefault();
    if (!byId(`change-${index}`)) byId("changes").append(card(change, index));
    byId(`change-${index}`).focus();
  };
  return link;
}

function card(change, index) {
  const item = byId("card").content.firstElementChild.cloneNode(true);
  const part = (selector) => item.querySelector(selector);
  const words = [{ word: change.replacement, score: change.confidence }, ...change.alternatives];
  const shown = words.find(({ word }) => word === change.chosen) ?? words[0];
  const undone = isUndone(change);
  const choose = (word) => () => {
    change.chosen = word;
    render();
    if (!byId(`change-${index}`)) byId("changes").append(card(change, index));
    byId(`change-${index}`).querySelector(".undo").focus();
  };

  item.id = `change-${index}`;
  item.dataset.kind = change.error_class;
  item.classList.toggle("undone", undone);
  part(".pair").lang = language.value;
  part("del").textContent = change.original;
  part("ins").textContent = shown.word;
  const recased = change.replacement.toLowerCase() === change.original;
  part(".kind").textContent = recased ? "Capital" : (KINDS[change.error_class] ?? "Other");
  part(".confidence").textContent = `${percent(shown.score)} sure`;
  part(".undo").textContent = undone ? "Redo" : "Undo";
  part(".undo").ariaLabel = `${part(".undo").textContent}: ${change.original} to ${shown.word}`;
  part(".undo").onclick = choose(undone ? shown.word : change.original);

  const others = words.filter((other) => other !== shown && other.word !== change.original);
  for (const { word, score } of others.slice(0, MOST_ALTERNATIVES)) {
    const button = document.createElement("button");
    button.textContent = word;
    button.title = percent(score);
    button.ariaLabel = `Use ${word} for ${change.original}, ${percent(score)}`;
    button.onclick = choose(word);
    part(".others").append(button);
  }
  part(".others").hidden = !others.length;
  return item;
}

function percent(share) {
  if (share < 0.005) return "under 1%";
  return share >= 0.995 && share < 1 ? "over 99%" : `${Math.round(100 * share)}%`;
}

async function copy() {
  try {
    await navigator.clipboard.writeText(byId("result").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    // A page that comes over plain HTTP from another machine has no clipboard.
    getSelection().selectAllChildren(byId("result"));
    say("The text is selected: copy it from the menu or the keyboard.");
  }
}

function example() {
  return EXAMPLES[language.value.split("-")[0]];
}

function refresh() {
  text.lang = language.value;
  // The example must never take the place of what someone has written.
  const own = text.value && !Object.values(EXAMPLES).includes(text.value);
  byId("example").disabled = own || !example();
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
}

text.oninput = language.onchange = slang.onchange = capitalise.onchange = refresh;
byId("copy").onclick = copy;
byId("example").onclick = () => {
  text.value = example();
  refresh();
};
refresh();
