// One chart, updated in place with Plotly.react: no blank frame, and zoom and hidden traces are kept.
const AXES = ["xaxis", "yaxis"];
const ROOM_BELOW_PX = 56; // for the caption and the download buttons
const NARROW_PX = 680; // below this, the server places the labels for less room
const OUT_OF_SIGHT_WAIT_MS = 300; // so that a chart further down does not slow the one in view
const FULL_SCREEN_ICON = {
  width: 24,
  height: 24,
  path: "M2 2h8v3H5v5H2zM14 2h8v8h-3V5h-5zM2 14h3v5h5v3H2zM19 14h3v8h-8v-3h5z",
};

function loadPlotly(url) {
  return (window.linkcalcPlotly ??= new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: url, onload, onerror }));
  }));
}

function isDark(node) {
  const [red, green, blue] = getComputedStyle(node).color.match(/[\d.]+/g).map(Number);
  return red + green + blue > 384;
}

function themed(figureJson, darkByLight, dark) {
  const swap = (found, before, colour) => before + (darkByLight[colour] ?? colour);
  return JSON.parse(dark ? figureJson.replace(/(color":")(#[0-9a-f]{6})/g, swap) : figureJson);
}

function createChart(parent) {
  const frame = parent.appendChild(Object.assign(document.createElement("div"), { className: "lc-chart" }));
  const title = frame.appendChild(Object.assign(document.createElement("p"), { className: "lc-block-title" }));
  const plot = frame.appendChild(document.createElement("div"));
  let data, trigger, config, drawnAs, heldAxes, mapShape, askedWidth, inSight, timer;
  let [zoom, hidden] = [{}, new Set()];

  function fitHeight() {
    if (!data.fill_window || document.fullscreenElement || (window.linkcalcDragging && drawnAs)) return;
    const top = frame.getBoundingClientRect().top + (frame.closest("section")?.scrollTop ?? 0);
    const room = Math.min(900, frame.clientWidth, Math.round(innerHeight - top - ROOM_BELOW_PX));
    frame.style.height = `${Math.max(300, room)}px`;
  }

  function layOutAxes(layout) {
    const holding = window.linkcalcDragging && heldAxes;
    if (!holding) heldAxes = {};
    for (const name of AXES) {
      if (heldAxes[name]?.title.text !== layout[name].title.text) heldAxes[name] = layout[name];
      // Category names belong to the data, so they follow it.
      const axis = (layout[name] = structuredClone(layout[name].showgrid ? heldAxes[name] : layout[name]));
      if (zoom[name]?.title !== axis.title.text) continue;
      axis.range = [...zoom[name].range];
      if (axis.type === "log") Object.assign(axis, { tickvals: null, ticktext: null, minorloglabels: "complete" });
    }
  }

  function fitMap(traces, { margin, font }, size) {
    const [across, up] = AXES.map((name) => Math.abs(heldAxes[name].range[1] - heldAxes[name].range[0]));
    // A narrow map is centred, and its colour bar follows it in from the right edge.
    const share = ((size.height - margin.t - margin.b) * across) / up / (size.width - margin.l - 8 * font.size);
    for (const { colorbar } of traces) if (colorbar) colorbar.x = Math.min(1.02, 0.5 + share / 2);
    // Plotly would stretch a new region towards the shape of the first.
    if (mapShape !== (mapShape = String([across, up, size.width, size.height]))) Plotly.purge(plot);
  }

  function draw() {
    frame.ariaBusy = false;
    if (!window.Plotly || !frame.isConnected || !frame.clientWidth) return;
    fitHeight();
    const size = { width: frame.clientWidth, height: frame.clientHeight - title.offsetHeight };
    const width = size.width < NARROW_PX ? "narrow" : "wide";
    if (askedWidth !== (askedWidth = width) && width !== data.width) trigger("width", width);
    const dark = isDark(frame);
    const wanted = { figure: data.figure, dark, zoom, ...size, held: Boolean(window.linkcalcDragging) };
    if (drawnAs && Object.keys(wanted).every((key) => wanted[key] === drawnAs[key])) return;
    const { data: traces, layout } = themed(data.figure, data.dark_by_light, dark);
    for (const trace of traces) if (hidden.has(trace.name)) trace.visible = "legendonly";
    layOutAxes(layout);
    const dragmode = plot.layout?.dragmode ?? "zoom";
    if (layout.yaxis.scaleanchor) fitMap(traces, layout, size);
    const fresh = !plot.data;
    Plotly.react(plot, traces, { ...layout, ...size, dragmode }, (config ??= makeConfig()));
    if (fresh) listen();
    drawnAs = wanted;
  }

  function resetZoom() {
    zoom = {};
    draw();
  }

  function makeConfig() {
    const toggleFullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : frame.requestFullscreen());
    const reset = { name: "reset", title: "Reset axes", icon: Plotly.Icons.home, click: resetZoom };
    const fullScreen = { name: "full", title: "Full screen", icon: FULL_SCREEN_ICON, click: toggleFullScreen };
    return {
      displaylogo: false,
      showSendToCloud: false,
      showTips: false,
      doubleClick: false,
      modeBarButtons: [["toImage", "zoom2d", "pan2d", reset, fullScreen]],
      toImageButtonOptions: { filename: data.name, scale: 3 },
    };
  }

  function listen() {
    plot.on("plotly_doubleclick", resetZoom);
    plot.on("plotly_relayout", (changes) => {
      const moved = AXES.filter((name) => Object.keys(changes).some((key) => key.startsWith(`${name}.range`)));
      for (const name of moved) {
        zoom = { ...zoom, [name]: { range: [...plot.layout[name].range], title: plot.layout[name].title.text } };
      }
      if (moved.length) requestAnimationFrame(draw);
    });
    plot.on("plotly_restyle", () => {
      hidden = new Set(plot.data.filter((trace) => trace.visible === "legendonly").map((trace) => trace.name));
    });
    plot.on("plotly_click", ({ points: [point] }) => data.clickable && trigger("click", [point.x, point.y]));
  }

  function redrawOrLeave() {
    if (frame.isConnected) return draw();
    leaving.abort();
    observer.disconnect();
    sighting.disconnect();
    window.Plotly?.purge(plot);
  }

  const leaving = new AbortController();
  const observer = new ResizeObserver(() => requestAnimationFrame(redrawOrLeave));
  const sighting = new IntersectionObserver((seen) => (inSight = seen.at(-1).isIntersecting) && draw());
  observer.observe(frame);
  observer.observe(frame.closest(".stMainBlockContainer") ?? frame); // what lies above may grow
  sighting.observe(frame);
  for (const type of ["resize", "linkcalc-release"]) addEventListener(type, redrawOrLeave, leaving);
  // The frame's colour has a brief transition, which is how a change of theme is heard.
  frame.addEventListener("transitionend", draw);

  return function update(newData, setTriggerValue) {
    [data, trigger] = [newData, setTriggerValue];
    Object.assign(frame, { role: "figure", ariaLabel: data.title });
    if (title.textContent !== data.title) title.textContent = data.title;
    frame.dataset.chart = data.name;
    clearTimeout(timer);
    if (!window.Plotly) loadPlotly(data.plotly_url).then(draw);
    else if (inSight || !drawnAs) draw();
    else [frame.ariaBusy, timer] = [true, setTimeout(draw, OUT_OF_SIGHT_WAIT_MS)];
  };
}

export default function ({ parentElement, data, setTriggerValue }) {
  parentElement.linkcalcUpdate ??= createChart(parentElement);
  parentElement.linkcalcUpdate(data, setTriggerValue);
}
