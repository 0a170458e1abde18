// Draws the charts that the page's content describes.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b8860b', '#56b4e9', '#555555', '#7b4fb5', '#8a5a2b', '#7c9a12', '#c2185b', '#00838f'];

const ICONS = {theory: 'path://M0,0h20v2h-20z', bound: 'path://M0,0h10l-5,9z'};

function shortNumber(value) {
  const size = Math.abs(value);
  if (value !== 0 && (size < 1e-3 || size >= 1e6)) {
    return value.toExponential(3).replace(/\.?0+e/, 'e').replace('e+', 'e');
  }
  return String(Number(value.toPrecision(7)));
}

function axisOption(axis, gap, sparse) {
  return {
    type: axis.labels ? 'category' : axis.log ? 'log' : 'value',
    data: axis.labels,
    name: axis.name,
    nameLocation: 'middle',
    nameGap: gap,
    nameTextStyle: {color: '#1d2733', fontSize: 13},
    scale: true,
    
    axisLine: {show: true, onZero: false},
    axisLabel: axis.labels ? (axis.labels.length > 24 && sparse ? {interval: Math.ceil(axis.labels.length / 6) - 1} : {hideOverlap: true}) : {formatter: shortNumber, hideOverlap: true},
  };
}

// Ends just beyond the data, so that no marker is cut and no axis runs on into negative times or frequencies.
function snug(option) {
  if (option.type !== 'value') {
    return option;
  }
  const margin = ({min, max}) => 0.025 * (max - min) || 1;
  return {...option, min: range => range.min - margin(range), max: range => range.max + margin(range), axisLabel: {...option.axisLabel, showMinLabel: false, showMaxLabel: false}};
}

function whiskers(series, chart, colour) {
  return {
    type: 'custom',
    name: series.name,
    silent: true,
    clip: true,
    itemStyle: {color: colour},
    tooltip: {show: false},
    encode: {x: 0, y: [1, 2]},
    data: series.points.filter(p => p[2] < p[3]).map(p => [p[0], chart.y.log && p[2] <= 0 ? p[1] / 10 : p[2], p[3]]),
    renderItem(params, api) {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const high = api.coord([api.value(0), api.value(2)])[1];
      const points = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return {type: 'polyline', shape: {points}, style: {fill: null, stroke: colour, lineWidth: 1}};
    },
  };
}

function seriesOptions(series, chart) {
  const colour = COLOURS[series.colour % COLOURS.length];
  const points = series.points.filter(p => (!chart.y.log || p[1] > 0) && (!chart.x.log || p[0] > 0));
  const base = {name: series.name, data: points, itemStyle: {color: colour}, encode: {x: 0, y: 1}};
  switch (series.style) {
    case 'map':
      return [{name: series.name, type: 'heatmap', data: series.points, progressive: 0}];
    case 'measured':
      return [{...base, type: 'scatter', symbolSize: 6}, whiskers({...series, points}, chart, colour)];
    case 'bound':
      return [{...base, type: 'scatter', symbol: 'triangle', symbolRotate: 180, symbolSize: 10}];
    case 'dots':
      return [{...base, type: 'scatter', symbolSize: 3, progressive: 0}];
    case 'joined':
      return [{...base, type: 'line', symbol: 'circle', symbolSize: points.length > 80 ? 2 : 5, showAllSymbol: true}];
    default:
      return [{...base, type: 'line', z: 3, symbol: 'emptyCircle', showSymbol: points.length < 2, lineStyle: {width: series.style === 'theory' ? 1.8 : 1}}];
  }
}

// Rich text, unlike the default HTML, shows the names that users gave as they are.
function tooltipText(item, chart) {
  const [x, y, low, high] = item.value;
  const at = (axis, value) => `${axis.name}: ${axis.labels ? axis.labels[value] : shortNumber(value)}`;
  const more = item.seriesType === 'heatmap' ? [shortNumber(low)] : low < high ? [`95 %: ${shortNumber(low)} to ${shortNumber(high)}`] : [];
  return [item.seriesName, at(chart.x, x), at(chart.y, y), ...more].join('\n');
}

function chartOption(chart) {
  const map = chart.series.find(series => series.style === 'map');
  const legend = chart.series.length > 1;
  const option = {
    animation: false,
    backgroundColor: '#fff',
    grid: {left: 70, right: map ? 84 : 22, top: legend || map ? 44 : 18, bottom: 52},
    xAxis: snug(axisOption(chart.x, 30, Boolean(map))),
    yAxis: axisOption(chart.y, 52, Boolean(map)),
    legend: {show: legend, type: 'scroll', top: 8, data: chart.series.map(s => ({name: s.name, icon: ICONS[s.style]}))},
    tooltip: {trigger: 'item', renderMode: 'richText', confine: true, formatter: item => tooltipText(item, chart)},
    // The toolbox's own zoom cannot be read back; these two follow it, for the saved pictures.
    dataZoom: ['xAxisIndex', 'yAxisIndex'].map(axis => ({type: 'inside', disabled: true, filterMode: 'none', [axis]: 0})),
    toolbox: {show: true, itemSize: 0, showTitle: false, feature: {dataZoom: {filterMode: 'none'}}},
    series: chart.series.flatMap(series => seriesOptions(series, chart)),
  };
  if (map) {
    const values = map.points.map(point => point[2]);
    const [min, max] = [Math.min, Math.max].map(pick => values.reduce((a, b) => pick(a, b)));
    option.visualMap = {
      min, max: max > min ? max : min + 1, right: 8, top: 'middle', itemWidth: 12,
      text: [max, min].map(value => shortNumber(Number(value.toPrecision(3)))),
      inRange: {color: ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725']},
    };
    option.title = {text: map.name, right: 8, top: 14, textStyle: {fontSize: 12, fontWeight: 'normal'}};
  }
  return option;
}

// Makes the picture afresh, so that it is the same size on any screen and carries its title.
function pictureOf(chart, shown, format) {
  const copy = echarts.init(document.createElement('div'), null, {renderer: format === 'svg' ? 'svg' : 'canvas', width: 860, height: 480});
  const option = chartOption(chart);
  option.title = [{text: chart.title, left: 'center', top: 6, textStyle: {fontSize: 14}}].concat(option.title || []);
  option.legend = {...option.legend, type: 'plain', top: 30, selected: shown.getOption().legend[0].selected};
  option.grid.top = chart.series.length > 5 ? 96 : 62;
  option.toolbox.show = false;
  shown.getOption().dataZoom.forEach(({start, end}, i) => Object.assign(option.dataZoom[i], {start, end}));
  copy.setOption(option);
  const url = copy.getDataURL({type: format, pixelRatio: 2});
  copy.dispose();
  return url;
}

function drawChart(chart, parent) {
  const figure = element('figure', parent);
  const caption = element('figcaption', figure);
  element('strong', caption, chart.title);
  const buttons = element('span', caption, '', 'buttons');
  const plot = element('div', figure, '', 'plot');
  plot.setAttribute('role', 'img');
  plot.setAttribute('aria-label', chart.title);
  return () => {
    const shown = echarts.init(plot);
    shown.setOption(chartOption(chart));
    shown.dispatchAction({type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true});
    element('button', buttons, 'Reset zoom').onclick = () => shown.dispatchAction({type: 'dataZoom', start: 0, end: 100});
    for (const format of ['svg', 'png']) {
      element('button', buttons, format.toUpperCase()).onclick = () => {
        const link = document.createElement('a');
        link.download = `${chart.title.replace(/[^\w-]+/g, '-')}.${format}`;
        link.href = pictureOf(chart, shown, format);
        link.click();
      };
    }
    new ResizeObserver(() => shown.resize()).observe(plot);
  };
}
