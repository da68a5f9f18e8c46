// After a reload, hands the server the token of this tab's earlier session. See reloading.py.
export default function ({ data: token, setStateValue }) {
  const earlier = sessionStorage.getItem("linkcalc.token");
  if (earlier === token) return;
  sessionStorage.setItem("linkcalc.token", token);
  // A link that is opened, rather than reloaded, must give its own inputs and nothing else.
  const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
  if (earlier && reloaded) setStateValue("resume", earlier);
}
