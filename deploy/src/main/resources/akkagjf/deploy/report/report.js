// Draws the charts that Page.java has put into the element #charts, one on each canvas.
"use strict";

// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const MARKERS = ["circle", "rect", "triangle", "rectRot"];

const errorBars = {
  id: "errorBars",
  afterDatasetDraw({ ctx, scales, data }, { index }) {
    const curve = data.datasets[index];
    ctx.save();
    ctx.strokeStyle = curve.borderColor;
    ctx.beginPath();
    for (const { x, y, error } of curve.data.filter((point) => point.error > 0)) {
      const across = scales.x.getPixelForValue(x);
      const ends = [y - error, y + error].map((value) => scales.y.getPixelForValue(value));
      ctx.moveTo(across, ends[0]);
      ctx.lineTo(across, ends[1]);
      for (const end of ends) {
        ctx.moveTo(across - 3, end);
        ctx.lineTo(across + 3, end);
      }
    }
    ctx.stroke();
    ctx.restore();
  },
};

function curveDataset(curve, index) {
  const colour = COLOURS[index % COLOURS.length];
  return {
    label: curve.name,
    data: curve.points.map(([x, y, error]) => ({ x, y, error })),
    borderColor: colour,
    backgroundColor: "transparent",
    borderWidth: curve.markers ? 1.4 : 1,
    showLine: !curve.markers,
    pointStyle: curve.markers ? MARKERS[index % MARKERS.length] : "line",
    pointRadius: curve.markers ? 4.5 : 0,
  };
}

function levelDataset(level, index, from, to) {
  return {
    label: level.name,
    data: [from, to].map((x) => ({ x, y: level.y })),
    borderColor: "#1c2430",
    borderWidth: 1.3,
    borderDash: index === 0 ? [6, 4] : [2, 3],
    showLine: true,
    pointStyle: "line",
    pointRadius: 0,
    order: -1,
  };
}

function draw(canvas, chart) {
  const points = chart.curves.flatMap((curve) => curve.points);
  const markers = chart.curves.some((curve) => curve.markers);
  const xs = points.map(([x]) => x);
  const ys = points.flatMap(([, y, error]) => (error > 0 ? [y - error, y + error] : [y]));
  const pad = markers ? 0.05 * (Math.max(...xs) - Math.min(...xs) || Math.abs(xs[0])) : 0;
  const [from, to] = [Math.min(...xs) - pad, Math.max(...xs) + pad];
  const axis = (text) => ({
    title: { display: true, text },
    grid: { color: "#eef1f4" },
    ticks: { includeBounds: false, callback: (value) => String(Number(value.toPrecision(8))) },
  });
  new Chart(canvas, {
    type: "scatter",
    data: {
      datasets: [...chart.curves.map(curveDataset), ...chart.levels.map((level, i) => levelDataset(level, i, from, to))],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      plugins: { legend: { labels: { usePointStyle: true, boxHeight: 8 } } },
      scales: {
        x: { ...axis(chart.x), min: from, max: to },
        y: { ...axis(chart.y), suggestedMin: Math.min(...ys), suggestedMax: Math.max(...ys), grace: "4%" },
      },
    },
    plugins: [errorBars],
  });
  canvas.dataset.drawn = String(points.length);
}

Chart.defaults.color = "#1c2430";
const charts = JSON.parse(document.getElementById("charts").textContent);
document.querySelectorAll("canvas").forEach((canvas, i) => draw(canvas, charts[i]));
