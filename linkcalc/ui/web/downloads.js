// A caption and a row of download buttons. See downloads.py.
function save({ name, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function build(parent, labels) {
  const row = parent.appendChild(Object.assign(document.createElement("div"), { className: "lc-downloads" }));
  row.append(Object.assign(document.createElement("p"), { className: "lc-caption", dir: "auto" }));
  for (const [ending, label] of labels) {
    const button = Object.assign(document.createElement("button"), { ariaLabel: `Download ${label}` });
    button.onclick = () => {
      row.ariaBusy = true;
      row.send("wanted", { ending, serial: (row.serial = Date.now()) });
    };
    row.appendChild(button).append(label);
  }
  return row;
}

export default function ({ parentElement, data, setStateValue }) {
  const row = (parentElement.linkcalcRow ??= build(parentElement, data.labels));
  row.send = setStateValue;
  row.firstChild.textContent = data.caption;
  if (!data.file || data.file.serial !== row.serial) return;
  [row.serial, row.ariaBusy] = [null, false];
  if (data.file.refusal) alert(data.file.refusal);
  else save(data.file);
  setStateValue("wanted", null);
}
