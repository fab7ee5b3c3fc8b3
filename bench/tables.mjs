// Formats measurements as Markdown tables.

function quantile({ times }, share) {
  const sorted = times.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

const median = (row) => quantile(row, 0.5);
const milliseconds = (value) => value.toFixed(value < 100 ? 1 : 0);

/** `columns` maps each title to a function that fills its cell for a row. */
function table(rows, columns) {
  const lines = [
    ['', ...Object.keys(columns)],
    ...rows.map((row) => [row.name, ...Object.values(columns).map((cell) => cell(row))]),
  ];
  const widths = lines[0].map((_, index) => Math.max(...lines.map((line) => line[index].length)));
  const rule = widths.map((width, index) => (index ? `${'-'.repeat(width - 1)}:` : '-'.repeat(width)));
  const pad = (text, index) => (index ? text.padStart(widths[index]) : text.padEnd(widths[index]));
  return lines
    .toSpliced(1, 0, rule)
    .map((line) => `| ${line.map(pad).join(' | ')} |`)
    .join('\n');
}

/** Medians, their spread, and their ratios to the references. */
export function comparison(rows, ratios) {
  const columns = {
    'Median, ms': (row) => milliseconds(median(row)),
    'Middle half, ms': (row) => [0.25, 0.75].map((share) => milliseconds(quantile(row, share))).join(' to '),
  };
  for (const { title, among } of ratios) {
    const reference = Math.min(...rows.filter(among).map(median));
    columns[`Ratio to ${title}`] = (row) => (median(row) / reference).toFixed(2);
  }
  if (rows.some(({ gits }) => gits > 0)) columns['Git processes'] = ({ gits }) => `${gits}`;
  return table(rows, columns);
}

/** Medians and peak memory at two sizes, and the factor by which each grows. */
export function growth(rows, sizes) {
  const at = (size, { name }) => rows.find((row) => row.name === name && row.size === size);
  const columnsFor = (quantity, unit, figureOf) => ({
    ...Object.fromEntries(
      sizes.map((size) => [`${size.toLocaleString('en')}: ${unit}`, (row) => figureOf(at(size, row)).toFixed(0)]),
    ),
    [`${quantity} grows by`]: (row) => (figureOf(at(sizes[1], row)) / figureOf(row)).toFixed(1),
  });
  return table(
    rows.filter(({ size }) => size === sizes[0]),
    {
      ...columnsFor('Time', 'ms', median),
      ...(rows[0].memory ? columnsFor('Memory', 'MiB', ({ memory }) => memory / 2 ** 20) : {}),
    },
  );
}
