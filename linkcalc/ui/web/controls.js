// A panel of controls, built from the declarations that controls.py sends.
// During a drag one edit is in flight at a time and later ones replace each other, so nothing queues.
const LOG_STEPS = 200;
const ADDRESS_WAIT_MS = 100; // the chart is drawn first, and browsers limit how often the address may change
const PATIENCE_MS = 1500; // send anyway if the server has not answered a drag by then

function make(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const tidy = (value, digits = 12) => Number(value.toPrecision(digits));
const options = (pairs) => pairs.map(([value, text]) => make("option", { value }, text));

function setDragging(dragging) {
  if (Boolean(window.linkcalcDragging) === dragging) return;
  window.linkcalcDragging = dragging;
  if (!dragging) window.dispatchEvent(new Event("linkcalc-release"));
}

function sliderScale({ log, low, high, step, whole }) {
  if (!log) return { range: { min: low, max: high, step }, position: (value) => value, value: tidy };
  const ratio = Math.log(high / low);
  return {
    range: { min: 0, max: LOG_STEPS, step: 1 },
    position: (value) => (LOG_STEPS * Math.log(Math.max(value, low) / low)) / ratio,
    value(position) {
      const value = tidy(low * Math.exp((ratio * position) / LOG_STEPS), 3);
      if (position === LOG_STEPS) return high;
      return Math.min(high, Math.max(low, whole ? Math.round(value) : value));
    },
  };
}

// Text that is being typed is never overwritten; it is sent on Enter or on leaving the box.
function textBox(tag, properties, send) {
  const box = make(tag, { autocomplete: "off", spellcheck: false, ...properties });
  let typing = false;
  box.oninput = () => (typing = true);
  box.onblur = () => (typing = false);
  box.onchange = () => ((typing = false), send(box.value));
  return [box, (text) => typing || (box.value = text)];
}

function numberControl(field, edit) {
  const scale = sliderScale(field);
  const ariaLabel = `${field.label}, exact value`;
  const send = (text) => edit(text.trim() === "" && field.unset ? null : text);
  const [box, showText] = textBox("input", { type: "text", ariaLabel, className: "lc-exact" }, send);
  const slider = make("input", { type: "range", ariaLabel: field.label, ...scale.range });
  const clear = make("button", { className: "lc-link", onclick: () => edit(null) }, `Reset: ${field.unset}`);
  const source = make("small", {}, `Not set: ${field.unset}`);
  const describe = (value) => (slider.ariaValueText = `${value} ${field.unit}`.trim());
  let held = false;
  slider.onpointerdown = () => {
    const done = new AbortController();
    const release = () => {
      done.abort();
      held = false;
      setDragging(false);
    };
    held = true;
    setDragging(true);
    for (const type of ["pointerup", "pointercancel", "blur"]) addEventListener(type, release, done);
  };
  slider.oninput = () => {
    const value = scale.value(slider.valueAsNumber);
    describe((box.value = value));
    if (!(field.slow && held)) edit(value, { coalesce: true });
  };
  if (field.slow) slider.onchange = () => edit(scale.value(slider.valueAsNumber), { coalesce: true });
  function show(value, computed) {
    if (held) return;
    const shown = value ?? (typeof computed === "number" ? tidy(computed, 4) : null);
    showText(value ?? "");
    box.placeholder = shown ?? "–";
    if (shown !== null && scale.value(slider.valueAsNumber) !== shown) slider.value = scale.position(shown);
    slider.classList.toggle("lc-unset", value === null);
    if (value === null) slider.ariaValueText = field.unset;
    else describe(value);
    source.hidden = value !== null;
    clear.hidden = value === null || !field.unset;
  }
  // A long unit goes under the label, so that the boxes stay in one column.
  const [unitAfter, unitUnder] = field.unit.length > 6 ? ["", field.unit] : [field.unit, ""];
  const unit = make("span", { className: "lc-unit" }, unitAfter);
  return { beside: [box, unit], below: [slider, source, clear], unitUnder, show };
}

const BUILDERS = {
  number: numberControl,
  choice(field, edit) {
    const select = make("select", { ariaLabel: field.label }, ...options(field.options));
    select.onchange = () => edit(select.value);
    return { below: [select], show: (value) => (select.value = value) };
  },
  switch(field, edit) {
    const box = make("input", { type: "checkbox", ariaLabel: field.label, onchange: () => edit(box.checked) });
    return { beside: [box], show: (value) => (box.checked = value) };
  },
  text(field, edit) {
    const properties = { ariaLabel: field.label, placeholder: field.placeholder ?? "" };
    const [box, show] = textBox(field.multiline ? "textarea" : "input", properties, edit);
    return { below: [box], show };
  },
};

function buildRow(field, edit) {
  const control = BUILDERS[field.type](field, (...how) => edit(field.name, ...how));
  const { beside = [], below = [], unitUnder = "", show } = control;
  const help = make("small", { hidden: true }, `${field.help} `, make("code", {}, field.name));
  const label = make("button", { className: "lc-label", title: field.help, tabIndex: -1 }, field.label);
  label.append(make("small", {}, unitUnder));
  label.onclick = () => (help.hidden = !help.hidden);
  const remark = make("small", { role: "status" });
  const head = make("div", { className: "lc-head" }, label, ...beside);
  const node = make("div", { className: "lc-field" }, head, ...below, help, remark);
  node.dataset.name = field.name;
  return { node, show, remark };
}

function buildToolbar({ presets, presenting }, edit) {
  const own = make("option", { value: "", hidden: true }, "Choose a preset…");
  const select = make("select", { ariaLabel: "Preset" }, own, ...options(presets));
  select.onchange = () => edit("$preset", select.value);
  const button = (text, name, value = true) => make("button", { onclick: () => edit(name, value) }, text);
  const undo = button("Undo", "$undo");
  const present = button(presenting ? "Leave presentation" : "Present", "$present", !presenting);
  const buttons = presenting ? [present] : [button("Reset", "$reset"), undo, present];
  const node = make("div", { className: "lc-toolbar" }, ...(presenting ? [] : [select]), ...buttons);
  function show({ preset, description, can_undo }) {
    select.value = preset;
    select.title = description;
    undo.disabled = !can_undo;
    undo.title = "Go back to before the last preset, reset or opened scenario";
  }
  return { node, show };
}

function buildPanel(data, edit) {
  const root = make("div", { className: "lc-controls" });
  const toolbar = data.toolbar && buildToolbar(data.toolbar, edit);
  if (toolbar) root.append(toolbar.node);
  const [rows, groups] = [new Map(), new Map([["", root]])];
  for (const field of data.fields) {
    if (!groups.has(field.group)) {
      groups.set(field.group, root.appendChild(make("details", {}, make("summary", {}, field.group))));
    }
    rows.set(field.name, buildRow(field, edit));
    groups.get(field.group).append(rows.get(field.name).node);
  }
  return { root, toolbar, rows };
}

function showRow(name, row, data) {
  const { node, show, remark } = row;
  const [atFault, unused] = [data.at_fault.includes(name), data.unused.includes(name)];
  const state = JSON.stringify([atFault, unused, data.remarks[name], data.values[name], data.computed[name]]);
  if (row.state === state) return;
  if (atFault && !node.classList.contains("lc-at-fault")) node.closest("details")?.setAttribute("open", "");
  node.classList.toggle("lc-at-fault", atFault);
  node.hidden = unused;
  node.closest("details")?.toggleAttribute("hidden", !node.parentNode.querySelector(".lc-field:not([hidden])"));
  remark.textContent = data.remarks[name]?.text ?? "";
  remark.className = `lc-${data.remarks[name]?.kind ?? "info"}`;
  show(data.values[name], data.computed[name]);
  row.state = window.linkcalcDragging ? null : state; // a held slider is not shown
}

function createController(parent) {
  let panel, layout, data, post, timer, addressTimer;
  let [edits, serial, sentSerial] = [[], Date.now(), 0];

  function flush() {
    clearTimeout(timer);
    timer = null;
    sentSerial = serial;
    post("edits", edits);
  }

  function edit(name, value, { coalesce = false } = {}) {
    if (coalesce && edits.at(-1)?.name === name) edits = edits.slice(0, -1);
    edits = [...edits, { serial: (serial = Math.max(serial, data.applied) + 1), name, value }];
    panel.root.ariaBusy = true;
    if (panel.rows.has(name)) panel.rows.get(name).state = null; // a refused edit must be overwritten
    if (!coalesce || data.applied >= sentSerial) flush();
    else timer ??= setTimeout(flush, PATIENCE_MS);
  }

  function show() {
    const waiting = new Set(edits.map((each) => each.name));
    for (const [name, row] of panel.rows) if (!waiting.has(name)) showRow(name, row, data);
    // A refused file may need any of the options for reading it.
    if (!panel.toolbar && data.at_fault.length) panel.root.querySelector("details")?.setAttribute("open", "");
    if (!panel.toolbar || window.linkcalcDragging) return;
    if (!waiting.has("$preset")) panel.toolbar.show(data.toolbar);
    clearTimeout(addressTimer);
    addressTimer = setTimeout(showAddress, ADDRESS_WAIT_MS);
  }

  function showAddress() {
    const { page, query } = data.toolbar;
    if (location.pathname.endsWith(`/${page}`) && location.search.slice(1) !== query) {
      history.replaceState(history.state, "", location.pathname + (query && `?${query}`));
    }
  }

  return function update(newData, setStateValue) {
    [data, post] = [newData, setStateValue];
    const newLayout = JSON.stringify([data.fields.map((field) => field.name), data.toolbar?.presenting]);
    if (layout !== newLayout) {
      panel?.root.remove();
      [panel, layout] = [buildPanel(data, edit), newLayout];
      parent.append(panel.root);
    }
    edits = edits.filter((each) => each.serial > data.applied);
    panel.root.ariaBusy = edits.length > 0;
    if (edits.length && data.applied >= sentSerial) flush();
    show();
    if (window.linkcalcDragging) addEventListener("linkcalc-release", show, { once: true });
  };
}

export default function ({ parentElement, data, setStateValue }) {
  parentElement.linkcalcUpdate ??= createController(parentElement);
  parentElement.linkcalcUpdate(data, setStateValue);
}
