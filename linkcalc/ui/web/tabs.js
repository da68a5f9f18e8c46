// A row of tabs. See tabs.py.
const MOVES = { ArrowLeft: -1, ArrowRight: 1 };

function build(bar, titles, choose) {
  const tabs = titles.map((title, index) => {
    const tab = Object.assign(document.createElement("button"), { role: "tab", textContent: title });
    tab.onclick = () => choose(title);
    tab.onkeydown = ({ key }) => {
      const next = key in MOVES && tabs.at((index + MOVES[key]) % tabs.length);
      if (next) next.focus(), next.click();
    };
    return tab;
  });
  bar.replaceChildren(...tabs);
}

function mark(bar, title) {
  for (const tab of bar.children) {
    tab.ariaSelected = tab.textContent === title;
    tab.tabIndex = tab.textContent === title ? 0 : -1;
  }
}

export default function ({ parentElement, data, setStateValue }) {
  const bar = (parentElement.linkcalcTabs ??= parentElement.appendChild(document.createElement("div")));
  Object.assign(bar, { className: "lc-tabs", role: "tablist", ariaBusy: false, send: setStateValue });
  if (!bar.children.length) {
    build(bar, data.titles, (title) => {
      mark(bar, title);
      bar.ariaBusy = title !== bar.open;
      bar.send("open", title);
    });
  }
  mark(bar, (bar.open = data.open));
}
