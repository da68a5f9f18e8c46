// The bar of page links. See navigation.py.
function build(parent, links) {
  const bar = parent.appendChild(Object.assign(document.createElement("nav"), { className: "lc-nav" }));
  for (const [name, text] of links) {
    const link = Object.assign(document.createElement("a"), { href: name === "home" ? "." : name, text });
    link.dataset.page = name;
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return; // a new tab or window
      event.preventDefault(); // loading the address would start a new session
      if (link.ariaCurrent) return;
      bar.ariaBusy = true;
      bar.send("go", name);
    };
    bar.append(link);
  }
  return bar;
}

// After a reload, hands the server the token of this tab's earlier session. See reloading.py.
function resume(token, setStateValue) {
  const earlier = sessionStorage.getItem("linkcalc.token");
  if (earlier === token) return;
  sessionStorage.setItem("linkcalc.token", token);
  // A link that is opened, rather than reloaded, must give its own inputs and nothing else.
  const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
  if (earlier && reloaded) setStateValue("resume", earlier);
}

export default function ({ parentElement, data, setStateValue, setTriggerValue }) {
  const bar = (parentElement.linkcalcBar ??= build(parentElement, data.links));
  Object.assign(bar, { send: setTriggerValue, ariaBusy: false });
  for (const link of bar.children) link.ariaCurrent = link.dataset.page === data.open ? "page" : null;
  resume(data.token, setStateValue);
}
