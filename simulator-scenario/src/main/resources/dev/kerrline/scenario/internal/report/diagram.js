// Draws the block diagram: a column for each step from the sources, wrapped like text, with the wires behind.
const SVG = 'http://www.w3.org/2000/svg';

function columnsOf(blocks) {
  const depth = [];
  blocks.forEach((block, i) => depth[i] = Math.max(-1, ...block.wires.map(wire => depth[wire.from])) + 1);
  // A source stands just before the first block that it feeds.
  for (let i = blocks.length - 1; i >= 0; i--) {
    const fed = depth.filter((unused, j) => blocks[j].wires.some(wire => wire.from === i));
    depth[i] = fed.length ? Math.min(...fed) - 1 : depth[i];
  }
  return depth;
}

function rounded(value) {
  return value.replace(/^-?\d+\.\d{5,}(?= |$)/, number => String(Number(Number(number).toPrecision(7))));
}

function drawBlock(block, column) {
  const box = element('div', column, '', 'block');
  const header = element('header', box);
  element('strong', header, block.copies > 1 ? `${block.name} \u00d7 ${block.copies}` : block.name);
  element('span', header, block.type);
  Object.entries(block.parameters).forEach(([name, value]) => element('div', box, `${name}: ${rounded(value)}`));
  if (Object.keys(block.defaults).length) {
    const more = element('details', box);
    element('summary', more, 'defaults');
    Object.entries(block.defaults).forEach(([name, value]) => element('div', more, `${name}: ${value}`));
  }
  if (block.power) {
    element('div', box, `out: ${block.power}`, 'power');
  }
  return box;
}

function wirePath(from, to, lane) {
  const [x1, y1] = [from.offsetLeft + from.offsetWidth, from.offsetTop + 14];
  const [x2, y2] = [to.offsetLeft, to.offsetTop + 14 + 9 * lane];
  const head = `m-5,-3.5l5,3.5l-5,3.5`;
  const turn = x2 - 9 - 4 * (lane % 3);
  if (x2 > x1 && x2 - x1 < 60 && from.parentNode.offsetTop === to.parentNode.offsetTop) {
    return `M${x1},${y1}H${turn}V${y2}H${x2}${head}`;
  }
  // Any other wire runs in the gaps between the rows, and down the left margin if it passes rows.
  const above = to.parentNode.offsetTop - 8 - 5 * (lane % 3);
  const row = [...from.parentNode.parentNode.children].filter(column => column.offsetTop === from.parentNode.offsetTop);
  const below = Math.max(...row.map(column => column.offsetTop + column.offsetHeight)) + 6;
  const detour = above - below > 40 ? `V${below}H${5 + 3 * (lane % 3)}` : '';
  return `M${x1},${y1}h${6 + 3 * (lane % 3)}${detour}V${above}H${turn}V${y2}H${x2}${head}`;
}

function drawDiagram(diagram, parent) {
  const frame = element('div', parent, '', 'scroll diagram');
  const wires = frame.appendChild(document.createElementNS(SVG, 'svg'));
  wires.setAttribute('class', 'wires');
  const area = element('div', frame, '', 'columns');
  const depth = columnsOf(diagram.blocks);
  const columns = Array.from({length: Math.max(...depth) + 1}, () => element('div', area, '', 'column'));
  const boxes = diagram.blocks.map((block, i) => drawBlock(block, columns[depth[i]]));
  new ResizeObserver(() => {
    wires.replaceChildren();
    diagram.blocks.forEach((block, i) => block.wires.forEach((wire, lane) => {
      const path = wires.appendChild(document.createElementNS(SVG, 'path'));
      path.setAttribute('d', wirePath(boxes[wire.from], boxes[i], lane));
      path.setAttribute('stroke', wire.optical ? '#d55e00' : '#0072b2');
    }));
  }).observe(area);
  element('p', parent, 'Orange wires carry light, and blue ones electrical signals. A repeated block shows its first copy. Drag across a chart to zoom.', 'hint');
}
