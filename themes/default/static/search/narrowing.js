// Filters, counts and sorts hits as publisher/fulltext/engine.py does.
const MOST_FINDING_AIDS = 12;
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export function filtered(units, { folder, level, first, last, digital }) {
  return units.filter(
    (unit) =>
      (!folder || unit.folder === folder) &&
      (!level || unit.level === level) &&
      (!(first || last) || (unit.first <= (last || 9999) && unit.last >= (first || 1))) &&
      (!digital || unit.digital),
  );
}

export async function sorted(units, sort, scores, engine) {
  let key = (unit) => -scores.get(unit);
  if (sort === "oldest") key = (unit) => unit.first || 9999;
  if (sort === "newest") key = (unit) => -unit.last;
  if (sort === "title" || sort === "reference") {
    const text = await engine.sortKeys(units, sort);
    key = (unit) => text(unit) || "\uffff";
  }
  const keyed = units.map((unit) => [key(unit), unit]);
  keyed.sort(([a, one], [b, other]) => compare(a, b) || compare(one.folder, other.folder) || one.position - other.position);
  return keyed.map(([, unit]) => unit);
}

function tally(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function periods(units, first, last) {
  const spans = units.filter((unit) => unit.first).map((unit) => [Math.max(unit.first, first), Math.min(unit.last, last)]);
  const width = spans.reduce((most, [, end]) => Math.max(most, end), 0) - spans.reduce((least, [start]) => Math.min(least, start), 9999);
  const step = width <= 100 ? 10 : width <= 500 ? 50 : 100;
  const touched = spans.flatMap(([start, end]) => {
    const from = Math.floor(start / step);
    return Array.from({ length: Math.floor(end / step) - from + 1 }, (_, index) => from + index);
  });
  const counts = [...tally(touched)].sort(([a], [b]) => a - b);
  return counts.map(([period, count]) => [Math.max(period * step, first), Math.min(period * step + step - 1, last), count]);
}

export function counted(units, { first, last }) {
  const titles = new Map(units.map((unit) => [unit.folder, unit.findingAid]));
  const aids = [...tally(units.map((unit) => unit.folder))].sort(([a, m], [b, n]) => n - m || compare(a, b));
  return {
    aids: aids.slice(0, MOST_FINDING_AIDS).map(([folder, count]) => [folder, titles.get(folder), count]),
    levels: tally(units.map((unit) => unit.level)),
    periods: periods(units, first || 1, last || 9999),
    digital: units.filter((unit) => unit.digital).length,
  };
}
