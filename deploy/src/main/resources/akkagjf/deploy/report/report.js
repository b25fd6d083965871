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
    ctx.globalAlpha = curve.showLine ? 0.35 : 1;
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
    for (const { x, y, across } of curve.data.filter((point) => point.across > 0)) {
      ctx.moveTo(scales.x.getPixelForValue(x - across), scales.y.getPixelForValue(y));
      ctx.lineTo(scales.x.getPixelForValue(x + across), scales.y.getPixelForValue(y));
    }
    ctx.stroke();
    ctx.restore();
  },
};

// A name is left out where the next mark leaves it no room.
function stageMarks(marks) {
  return {
    id: "stageMarks",
    afterDraw({ ctx, scales, chartArea }) {
      const places = marks.map((mark) => scales.x.getPixelForValue(mark.x));
      ctx.save();
      ctx.strokeStyle = "#8792a2";
      ctx.fillStyle = "#56627a";
      ctx.textBaseline = "bottom";
      ctx.textAlign = "left";
      marks.forEach(({ name }, i) => {
        const left = Math.max(places[i], chartArea.left);
        const room = Math.min(places[i + 1] ?? Infinity, chartArea.right) - left;
        if (left > chartArea.left && left < chartArea.right) ctx.strokeRect(left, chartArea.top, 0, chartArea.height);
        if (ctx.measureText(name).width < room - 2) ctx.fillText(name, left + 1, chartArea.top);
      });
      ctx.restore();
    },
  };
}

function curveDataset(curve, index) {
  const colour = COLOURS[index % COLOURS.length];
  return {
    label: curve.name,
    data: curve.points.map(([x, y, error, across]) => ({ x, y, error, across })),
    borderDash: index < COLOURS.length || curve.markers ? [] : [5, 3],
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
    const focused = points.filter(([x]) => x > chart.focus[0] && x <= chart.focus[1]);
  const cropped = focused.length > 2 && focused.length < points.length;
  const ys = (cropped ? focused : points).flatMap(([, y, error]) => (error > 0 ? [y - error, y + error] : [y]));
  const pad = markers ? 0.05 * (Math.max(...xs) - Math.min(...xs) || Math.abs(xs[0])) : 0;
  const [from, to] = [Math.min(...xs) - pad, Math.max(...xs) + pad];
  const [low, high] = [Math.min(...ys), Math.max(...ys)];
  const spare = 0.25 * (high - low);
  const scale = cropped && spare > 0 ? { min: low - spare, max: high + spare } : { suggestedMin: low, suggestedMax: high, grace: "4%" };
  const named = {
    afterBuildTicks: (x) => (x.ticks = chart.names.map((_, i) => ({ value: i + 1 }))),
    ticks: { callback: (value) => chart.names[value - 1] },
  };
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
        x: { ...axis(chart.x), min: from, max: to, ...(chart.names.length > 0 ? named : {}) },
        y: { ...axis(chart.y), ...scale },
      },
    },
    plugins: [errorBars, stageMarks(chart.marks)],
  });
  canvas.dataset.drawn = String(points.length);
}

Chart.defaults.color = "#1c2430";
const charts = JSON.parse(document.getElementById("charts").textContent);
document.querySelectorAll(".charts canvas").forEach((canvas, i) => draw(canvas, charts[i]));
