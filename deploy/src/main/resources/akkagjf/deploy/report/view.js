// Draws the system in the element #system as a Chart.js scatter chart: projected, from back to front, and paler with depth.
"use strict";

(() => {
  const system = JSON.parse(document.getElementById("system").textContent);
  const figure = document.getElementById("view");
  const [canvas, choice, legend] = ["canvas", "select", "p"].map((tag) => figure.querySelector(tag));
  const flat = system.box[2] === 0;
  const molecules = new Set(system.particles.map((particle) => particle[4])).size;
  const hue = (index) => (205 + 137.5 * index) % 360;

  // The rows are the screen's right, up and out. A box that is long in z lies on its side.
  const lying = system.box[2] > 1.5 * Math.max(system.box[0], system.box[1]);
  let turn = flat ? [[1, 0, 0], [0, 1, 0], [0, 0, 1]] : lying ? [[0, 0, 1], [1, 0, 0], [0, 1, 0]] : [[1, 0, 0], [0, 0, 1], [0, -1, 0]];
  let zoom = 1;

  function rotate(first, second, angle) {
    const [a, b] = [turn[first], turn[second]];
    turn[first] = a.map((value, i) => value * Math.cos(angle) + b[i] * Math.sin(angle));
    turn[second] = b.map((value, i) => value * Math.cos(angle) - a[i] * Math.sin(angle));
  }

  const project = ([x, y, z]) => turn.map((row) => row[0] * x + row[1] * y + row[2] * z);
  const corner = (bits) => project(system.box.map((length, axis) => length * (((bits >> axis) & 1) - 0.5)));
  const corners = [0, 1, 2, 3, 4, 5, 6, 7];
  const edges = corners.flatMap((from) => [1, 2, 4].filter((bit) => !(from & bit)).map((bit) => [from, from | bit]));

  const chart = new Chart(canvas, {
    type: "scatter",
    data: { datasets: [] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      events: [],
      parsing: false,
      layout: { autoPadding: false },
      plugins: { legend: { display: false } },
      scales: { x: { display: false }, y: { display: false } },
    },
  });

  // Pixels for each unit of length, such that the box fits as it is first shown.
  function fit() {
    const extent = (axis) => 2.3 * Math.max(...corners.map((bits) => Math.abs(corner(bits)[axis])));
    return Math.min(chart.width / extent(0), chart.height / extent(1));
  }

  function draw() {
    const perLength = zoom * firstFit;
    const beads = system.particles.map((particle) => ({
      at: project(particle),
      type: particle[3],
      molecule: particle[4],
      radius: particle[5] || system.radii[particle[3]],
      way: particle.slice(6).some(Boolean) ? project(particle.slice(6)) : null,
    }));
    beads.sort((a, b) => a.at[2] - b.at[2]);
    const [back, front] = [beads[0].at[2], beads.at(-1).at[2]];
    const colour = (bead, darker) => {
      const lightness = 50 + (30 * (front - bead.at[2])) / (front - back || 1) - darker;
      return `hsl(${Math.round(hue(choice.value === "type" ? bead.type : bead.molecule))}, 62%, ${Math.round(lightness)}%)`;
    };
    const point = ([x, y]) => ({ x, y });
    // An orientation is a dark spot on its sphere, which is hidden if it faces away.
    const spot = (bead) => ({ at: bead.at.map((value, axis) => value + 0.6 * bead.radius * bead.way[axis]), radius: 0.35 * bead.radius, spot: true });
    const discs = beads.flatMap((bead) => (bead.way && bead.way[2] >= 0 ? [bead, spot(bead)] : [bead]));
    chart.data.datasets = [
      {
        data: discs.map((disc) => point(disc.at)),
        pointRadius: discs.map((disc) => Math.max(disc.spot ? 0.6 : 1.2, perLength * disc.radius)),
        pointBackgroundColor: discs.map((disc) => (disc.spot ? "#1b2430" : colour(disc, 0))),
        pointBorderColor: discs.map((disc) => (disc.spot ? "transparent" : colour(disc, 20))),
        pointBorderWidth: 0.6,
      },
      ...edges.map((ends) => ({ data: ends.map((bits) => point(corner(bits))), showLine: true, pointRadius: 0, borderWidth: 1, borderColor: "#8792a2" })),
    ];
    if (system.culprit >= 0) {
      // Chart.js draws the first sets on top.
      const culprit = system.particles[system.culprit];
      const radius = Math.max(3, perLength * (culprit[5] || system.radii[culprit[3]]));
      const ring = { pointRadius: [radius, radius + 7], pointBackgroundColor: ["#d3212c", "transparent"], pointBorderColor: "#d3212c", pointBorderWidth: 3 };
      chart.data.datasets.unshift({ data: [culprit, culprit].map((bead) => point(project(bead))), ...ring });
    }
    Object.assign(chart.options.scales.x, { min: -chart.width / 2 / perLength, max: chart.width / 2 / perLength });
    Object.assign(chart.options.scales.y, { min: -chart.height / 2 / perLength, max: chart.height / 2 / perLength });
    chart.update();
    legend.replaceChildren(
      ...(choice.value === "type" ? system.types : []).map((name, type) => {
        const entry = Object.assign(document.createElement("span"), { textContent: `● ${name} ` });
        entry.style.color = `hsl(${hue(type)}, 62%, 42%)`;
        return entry;
      }),
    );
    canvas.dataset.drawn = String(beads.length);
    canvas.dataset.spots = String(discs.length - beads.length);
    canvas.dataset.sizes = String(new Set(beads.map((bead) => bead.radius)).size);
  }

  let pending = false;
  function redraw() {
    if (!pending) {
      pending = true;
      requestAnimationFrame(() => {
        pending = false;
        draw();
      });
    }
  }

  if (!flat) {
    rotate(0, 2, -0.3);
    rotate(1, 2, -0.2);
  }
  const firstFit = fit();
  // Lipids and small molecules are told apart by their types, and long chains by themselves.
  choice.value = molecules > 1 && system.particles.length > 10 * molecules ? "molecule" : "type";
  choice.addEventListener("change", redraw);
  window.addEventListener("resize", redraw);
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) {
      rotate(0, 2, event.movementX / 150);
      rotate(1, 2, -event.movementY / 150);
      redraw();
    }
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom *= Math.exp(-event.deltaY / 600);
    redraw();
  });
  draw();
})();
