// Builds the page from its content. All text goes in as text, never as markup.
function element(tag, parent, text = '', className = '') {
  const node = parent.appendChild(document.createElement(tag));
  node.textContent = text;
  if (className) {
    node.className = className;
  }
  return node;
}

function drawTable(lines, parent) {
  const table = element('table', element('div', parent, '', 'scroll'));
  lines.forEach((line, i) => {
    const row = element('tr', table);
    line.forEach(cell => element(i ? 'td' : 'th', row, cell));
  });
}

function drawReport(content, page) {
  document.title = content.title;
  element('h1', page, content.title);
  element('p', page, content.subtitle, 'subtitle');
  if (content.warnings.length) {
    const box = element('section', page, '', 'warnings');
    element('h2', box, 'Warnings');
    content.warnings.forEach(warning => element('p', box, warning));
  }
  const charts = [];
  for (const part of content.parts) {
    if (part.part === 'chart') {
      const last = page.lastElementChild;
      charts.push(drawChart(part, last.className === 'charts' ? last : element('div', page, '', 'charts')));
    } else if (part.part === 'table') {
      drawTable(part.lines, page);
    } else if (part.part === 'diagram') {
      drawDiagram(part, page);
    } else {
      element(part.part === 'heading' ? 'h2' : 'p', page, part.text);
    }
  }
  element('footer', page, content.footer);
  // A chart needs the size that the finished layout gives it.
  charts.forEach(draw => draw());
  document.body.dataset.charts = charts.length;
}

drawReport(JSON.parse(document.getElementById('content').textContent), document.getElementById('report'));
