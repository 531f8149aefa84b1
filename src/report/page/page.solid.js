// Lets the solids of a row of pictures be turned together. src/grade/results/wireframe.h has their form.
/* exported unpack, letSolidsTurn */
"use strict";

// In degrees, as in the pictures: the solid starts as it is seen there.
const USUAL_VIEW = {azimuth: 30, elevation: 20};
const DEGREES_PER_PIXEL = 0.6;
const ARROW_TURNS = {ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15]};
// In the solid's units. It fills a ball of radius 200, which is seen under an angle of 30°.
const EYE_DISTANCE = 780;
const VIEW_WIDTH = 440;
// The missing and the extra ink of an overlay, as in its legend.
const OVERLAY_PENS = {"#005a96": {weight: 1.5, dashes: [9, 9]}, "#e86a00": {weight: 2, dashes: []}};
const USUAL_PEN = {weight: 1, dashes: []};

function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new window.DecompressionStream("deflate"))).text();
}

const cssColor = (number) => "#" + number.toString(16).padStart(6, "0");

function linesOf(paths) {
  const lines = [];
  let point = [0, 0, 0];
  for (const [color, ...steps] of paths) {
    for (let i = 0; i < steps.length; i += 3) {
      const from = point;
      point = from.map((value, axis) => value + steps[i + axis]);
      if (i > 0) lines.push({color: cssColor(color), ends: [from, point]});
    }
  }
  return lines;
}

function project([x, y, z], view) {
  const around = view.azimuth * Math.PI / 180;
  const above = view.elevation * Math.PI / 180;
  const outward = x * Math.sin(around) + z * Math.cos(around);
  const nearness = outward * Math.cos(above) + y * Math.sin(above);
  const zoom = EYE_DISTANCE / (EYE_DISTANCE - nearness);
  return {x: zoom * (x * Math.cos(around) - z * Math.sin(around)),
    y: zoom * (outward * Math.sin(above) - y * Math.cos(above)), zoom};
}

// Nearer lines are wider and stronger, which tells the front from the back.
function paintSolid({canvas, paper, lines}, view) {
  const side = canvas.width = canvas.height = Math.round(canvas.clientWidth * window.devicePixelRatio);
  const context = canvas.getContext("2d");
  context.fillStyle = cssColor(paper);
  context.fillRect(0, 0, side, side);
  context.setTransform(side / VIEW_WIDTH, 0, 0, side / VIEW_WIDTH, side / 2, side / 2);
  context.lineCap = "round";
  for (const line of lines) {
    const [from, to] = line.ends.map((end) => project(end, view));
    const zoom = (from.zoom + to.zoom) / 2;
    const pen = OVERLAY_PENS[line.color] || USUAL_PEN;
    context.strokeStyle = line.color;
    context.lineWidth = 2.2 * pen.weight * zoom ** 2;
    context.setLineDash(pen.dashes);
    context.globalAlpha = Math.min(1, zoom ** 3);
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
  }
}

function listenForTurns(frame, turn) {
  let last = null;
  frame.addEventListener("pointerdown", (event) => {
    last = event;
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    if (!frame.hasPointerCapture(event.pointerId)) return;
    turn(DEGREES_PER_PIXEL * (event.clientX - last.clientX), DEGREES_PER_PIXEL * (event.clientY - last.clientY));
    last = event;
  });
  frame.addEventListener("keydown", (event) => {
    if (!ARROW_TURNS[event.key]) return;
    event.preventDefault();
    turn(...ARROW_TURNS[event.key]);
  });
}

// A picture stays as it is until it is first turned. Then a canvas takes its place.
async function letSolidsTurn(row) {
  const images = [...row.querySelectorAll("img[data-solid]")];
  if (images.length === 0) return;
  const solids = await Promise.all(images.map(async (image) => {
    const {paper, thinned, paths} = JSON.parse(await unpack(image.dataset.solid));
    return {image, paper, thinned, lines: linesOf(paths), canvas: document.createElement("canvas")};
  }));
  const words = document.body.dataset;
  const advice = Object.assign(document.createElement("p"), {className: "advice", textContent: words.howToTurn});
  const view = {...USUAL_VIEW};
  const turn = (right, down) => {
    view.azimuth -= right;
    view.elevation = Math.max(-90, Math.min(90, view.elevation + down));
    for (const solid of solids) {
      solid.image.replaceWith(solid.canvas);
      paintSolid(solid, view);
    }
    if (solids.some((solid) => solid.thinned)) advice.textContent = words.thinned;
  };
  for (const {image} of solids) {
    const frame = image.parentElement;
    frame.classList.add("solid");
    frame.tabIndex = 0;
    frame.setAttribute("role", "img");
    frame.setAttribute("aria-label", `${image.alt}. ${words.howToTurn}`);
    listenForTurns(frame, turn);
  }
  row.after(advice);
}
