import { select } from '../lib/dom.js';
import { distinct } from '../lib/format.js';

/** @typedef {{name: string, value: (point: PointResult) => any, label: (point: PointResult) => string}} Setting */

/** What varies between the points of an experiment: the variant and the swept keys. @param {RunResults} results @returns {Setting[]} */
export function settingsOf({ points, sweep }) {
  const setting = (name, value) => ({ name, value, label: point => (typeof value(point) === 'string' ? value(point) : JSON.stringify(value(point))) });
  return [setting('variant', point => point.variant), ...sweep.map(key => setting(key, point => point.parameters[key]))]
    .filter(one => distinct(points.map(one.label)).length > 1);
}

/** Such as "variant G1, cv 0.2". @param {Setting[]} settings */
export const describe = (settings, point) => settings.map(setting => `${setting.name} ${setting.label(point)}`).join(', ');

/** The points that differ from this one in one setting only, itself among them. @param {RunResults} results @param {Setting} setting */
export function along(results, setting, point) {
  const others = settingsOf(results).filter(other => other.name !== setting.name);
  const fixed = others.map(other => other.label(point));
  return results.points.filter(candidate => others.every((other, i) => other.label(candidate) === fixed[i]));
}

/** A drop-down for each setting. @param {Pick<Reading, 'results' | 'point' | 'choose'>} reading */
export const pointChoices = ({ results, point, choose }, prefix = '') => settingsOf(results).map(setting => {
  const points = along(results, setting, point);
  return select(setting.name, points.map(setting.label), points.indexOf(point), i => choose({ index: results.points.indexOf(points[i]) }), `${prefix}point ${setting.name}`);
});
