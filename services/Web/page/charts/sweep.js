import { isBenchmark, MUTED, policyColour } from '../lib/colours.js';
import { drawn, figure, interval, shorten } from '../lib/format.js';
import { figureOf, strokes, tooltip, valueAxis } from './figure.js';

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];

/**
 * One figure of every policy along one setting of an experiment, with its 95% interval.
 * @param {{title: string, note: string, setting: string, steps: {value: any, label: string, point: PointResult}[], axis: string, tick?: (value: any) => string,
 *   format: (value: any) => string, measure: (point: PointResult, policy: PolicyResult) => {mean: Amount, ci95?: Amount} | null | undefined}} chart
 */
export function sweepChart({ title, note, setting, steps, axis, tick, format, measure }) {
  const numeric = steps.every(step => typeof step.value === 'number');
  const ordered = numeric ? steps.toSorted((a, b) => a.value - b.value) : steps;
  const { policies } = ordered[0].point;
  // Named steps stand at whole numbers, with the policies side by side around each.
  const place = (j, i) => (numeric ? ordered[j].value : j + 0.5 * ((i + 0.5) / policies.length - 0.5));
  const namedSteps = {
    min: -0.5, max: ordered.length - 0.5,
    axisLabel: { color: MUTED, hideOverlap: true, customValues: ordered.map((_, j) => j), formatter: j => shorten(ordered[j]?.label ?? '', 18) },
  };
  const lines = policies
    .map(({ policy }, i) => ({
      name: policy, colour: policyColour(policy, i), symbol: SYMBOLS[i % SYMBOLS.length],
      values: ordered.map((step, j) => ({ x: place(j, i), ci95: null, mean: null, ...measure(step.point, step.point.policies[i]) })),
    }))
    .filter(line => line.values.some(value => value.mean != null));
  if (lines.length === 0) return null;
  const banded = lines.some(line => line.values.some(value => value.ci95 != null));
  const described = ({ mean, ci95 }) => (ci95 == null ? format(mean) : `${format(mean)} ${interval(ci95)}`);

  return figureOf({
    title, note: note + (banded ? ` ${numeric ? 'Bands' : 'Thin lines'} are 95% intervals.` : ''), key: lines, height: 300,
    option: () => ({
      tooltip: tooltip(hits => {
        const i = hits.find(hit => hit.seriesIndex < lines.length)?.dataIndex ?? 0;
        return [`${setting} ${ordered[i].label}`, ...lines.map(line => [line.name, described(line.values[i])])];
      }, 'axis'),
      xAxis: valueAxis(setting, { splitLine: { show: false }, ...(numeric ? { min: 'dataMin', max: 'dataMax' } : namedSteps) }, figure),
      yAxis: valueAxis(axis, { scale: true }, tick),
      series: [
        ...lines.map(line => ({
          type: 'line', color: line.colour, symbol: line.symbol, symbolSize: numeric ? 7 : 11, showSymbol: !numeric || ordered.length <= 40,
          lineStyle: { width: numeric ? 2 : 0, type: isBenchmark(line.name) ? 'dashed' : 'solid' }, data: line.values.map(value => [value.x, drawn(value.mean)]),
        })),
        ...lines.map(line => band(line, numeric)),
      ],
    }),
    columns: [{ label: setting }, ...lines.flatMap(line => [{ label: line.name, format }, ...(banded ? [{ label: '95% interval', format: interval }] : [])])],
    rows: ordered.map((step, i) => [step.label, ...lines.flatMap(({ values }) => (banded ? [values[i].mean, values[i].ci95] : [values[i].mean]))]),
  });
}

// A line out along the upper ends and back along the lower ones encloses the band.
function band({ values, colour }, numeric) {
  const known = values.filter(value => value.mean != null && value.ci95 != null);
  const [upper, lower] = [1, -1].map(side => known.map(value => [value.x, drawn(value.mean + side * value.ci95)]));
  return {
    type: 'line', silent: true, symbol: 'none', lineStyle: { width: 0 }, tooltip: { show: false }, data: [...upper, ...lower.toReversed()],
    ...(numeric ? { areaStyle: { color: colour, opacity: 0.12 } } : { markLine: strokes(upper.map((end, i) => [end, lower[i]]), { color: colour }) }),
  };
}
