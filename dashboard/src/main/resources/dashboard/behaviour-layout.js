/** Lays running machines and trees out for Cytoscape, each inside the state or leaf that runs it. */

/**
 * @typedef {import("./model.js").Behaviour} Behaviour
 * @typedef {import("cytoscape").ElementDefinition} Definition
 * @typedef {{width: number, height: number, elements: Definition[]}} Drawing
 */

const NODE_HEIGHT = 32;
const LETTER_WIDTH = 8;
const BORDER = 14;
const TITLE = 22;
const GAP = 24;

/** @param {string} label */
const widthOf = (label) => label.length * LETTER_WIDTH + 22;

/**
 * @param {Drawing} drawing
 * @param {number} x
 * @param {number} y
 * @returns {Definition[]}
 */
function moved({ elements }, x, y) {
  return elements.map((one) => (one.position ? { ...one, position: { x: one.position.x + x, y: one.position.y + y } } : one));
}

/**
 * @param {Drawing[]} drawings
 * @returns {Drawing}
 */
function sideBySide(drawings) {
  /** @type {Drawing} */
  const row = { width: -GAP, height: 0, elements: [] };
  for (const drawing of drawings) {
    row.elements.push(...moved(drawing, row.width + GAP, 0));
    row.width += GAP + drawing.width;
    row.height = Math.max(row.height, drawing.height);
  }
  return row;
}

/**
 * Puts drawings in rows of the length that lets them be shown largest.
 * @param {Drawing[]} drawings
 * @param {number} aspect of the space for them: its width over its height
 */
export function packed(drawings, aspect) {
  const packings = drawings.map((_, i) => {
    /** @type {Drawing} */
    const block = { width: 0, height: 0, elements: [] };
    for (let first = 0; first < drawings.length; first += i + 1) {
      const row = sideBySide(drawings.slice(first, first + i + 1));
      block.elements.push(...moved(row, 0, block.height));
      block.width = Math.max(block.width, row.width);
      block.height += row.height + GAP;
    }
    return block;
  });
  const span = (/** @type {Drawing} */ block) => Math.max(block.width, block.height * aspect);
  return packings.toSorted((a, b) => span(a) - span(b))[0]?.elements ?? [];
}

/**
 * @param {Drawing} inner
 * @param {Definition} frame
 * @returns {Drawing}
 */
function framed(inner, frame) {
  const width = Math.max(inner.width + 2 * BORDER, widthOf(frame.data.label));
  return { width, height: inner.height + 2 * BORDER + TITLE, elements: [frame, ...moved(inner, (width - inner.width) / 2, BORDER + TITLE)] };
}

/**
 * @param {Definition} node
 * @returns {Drawing}
 */
function single(node) {
  const width = widthOf(node.data.label);
  return { width, height: NODE_HEIGHT, elements: [{ ...node, data: { ...node.data, width, height: NODE_HEIGHT }, position: { x: width / 2, y: NODE_HEIGHT / 2 } }] };
}

/**
 * Each link as the indices of its ends and its label; a machine's outcomes are numbered after its states.
 * @param {Behaviour} behaviour
 * @param {string[]} names
 * @returns {[number, number, string][]}
 */
function links(behaviour, names) {
  return behaviour.nodes.flatMap((node, i) => {
    if (behaviour.is_tree) return node.above < 0 ? [] : [[node.above, i, ""]];
    const outcomes = Object.keys(node.transitions);
    return [...new Set(Object.values(node.transitions))].map(
      (target) => /** @type {[number, number, string]} */ ([i, names.indexOf(target), outcomes.filter((outcome) => node.transitions[outcome] === target).join(", ")]),
    );
  });
}

/**
 * The points that dagre routed an edge through, as Cytoscape wants them: along and across the line between its ends.
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 * @param {{x: number, y: number}[]} points
 */
function bends(from, to, points) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const inner = points.slice(1, -1).map(({ x, y }) => ({ x: x - from.x, y: y - from.y }));
  return { along: inner.map(({ x, y }) => (dx * x + dy * y) / length ** 2), across: inner.map(({ x, y }) => Math.round((dx * y - dy * x) / length)) };
}

/**
 * @param {Behaviour} behaviour
 * @param {Behaviour[]} all those of the same robot
 * @param {string} robot
 * @param {string} [host] the id of the node to draw it in
 * @returns {Drawing}
 */
export function layOut(behaviour, all, robot, host) {
  const id = `${robot}/${behaviour.id}`;
  const targets = behaviour.nodes.flatMap((node) => Object.values(node.transitions));
  const names = behaviour.nodes.map((node) => node.name);
  names.push(...new Set(targets.filter((target) => !names.includes(target))));

  const parts = names.map((label, i) => {
    const node = { data: { id: `${id}/${i}`, parent: id, label }, classes: i < behaviour.nodes.length ? "state" : `outcome ${label === "succeeded" ? "good" : "other"}` };
    const inner = all.filter((one) => one.parent === behaviour.id && one.parent_node === i);
    return inner.length ? framed(sideBySide(inner.map((one) => layOut(one, all, robot, node.data.id))), node) : single(node);
  });

  const graph = new dagre.graphlib.Graph().setGraph({ nodesep: 24, ranksep: 30 });
  const joins = links(behaviour, names);
  parts.forEach(({ width, height }, i) => graph.setNode(`${i}`, { width, height }));
  for (const [from, to, label] of joins) {
    // The way on from each state to the next is kept straight.
    graph.setEdge(`${from}`, `${to}`, { width: widthOf(label) - 24, height: 14, labelpos: "c", weight: to === from + 1 ? 4 : 1 });
  }
  const size = behaviour.is_tree ? placeTree(graph, behaviour) : placeMachine(graph);

  const nodes = parts.flatMap((part, i) => moved(part, graph.node(`${i}`).x - part.width / 2, graph.node(`${i}`).y - part.height / 2));
  const edges = joins.map(([from, to, label]) => {
    const route = behaviour.is_tree || from === to ? undefined : bends(graph.node(`${from}`), graph.node(`${to}`), graph.edge(`${from}`, `${to}`).points);
    return {
      data: { id: `${id}/${from}>${to}`, source: `${id}/${from}`, target: `${id}/${to}`, label, ...route },
      classes: behaviour.is_tree ? "branch" : route?.across.some(Boolean) ? "transition bent" : "transition",
    };
  });
  // Cytoscape fits a frame to its nodes alone, so two unseen ones make room for the edges.
  const corners = [0, 1].map((far) => ({ data: { id: `${id}/corner${far}`, parent: id }, position: { x: far * size.width, y: far * size.height }, classes: "corner" }));
  const title = host || !robot ? behaviour.name : `${robot}: ${behaviour.name}`;
  return framed({ ...size, elements: [...nodes, ...corners, ...edges] }, { data: { id, parent: host, label: title }, classes: "behaviour" });
}

/** @param {dagre.graphlib.Graph} graph */
function placeMachine(graph) {
  dagre.layout(graph);
  return { width: graph.graph().width ?? 0, height: graph.graph().height ?? 0 };
}

/**
 * Places a tree from left to right with its children in order, which dagre would not keep.
 * @param {dagre.graphlib.Graph} graph
 * @param {Behaviour} tree
 */
function placeTree(graph, tree) {
  const size = { width: 0, height: 0 };
  /** @type {number[][]} */
  const children = tree.nodes.map(() => []);
  tree.nodes.forEach((node, i) => children[node.above]?.push(i));

  /** @type {(index: number, left: number) => number} */
  const place = (index, left) => {
    const node = graph.node(`${index}`);
    const middles = children[index].map((child) => place(child, left + node.width + 36));
    node.x = left + node.width / 2;
    node.y = middles.length ? (middles[0] + middles[middles.length - 1]) / 2 : size.height + node.height / 2;
    size.width = Math.max(size.width, left + node.width);
    if (!middles.length) size.height += node.height + 12;
    return node.y;
  };
  place(0, 0);
  return size;
}
