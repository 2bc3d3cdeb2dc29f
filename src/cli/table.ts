/** Lines up rows of cells. The columns in `rightAligned` are numbers. */
export function formatTable(
  rows: readonly (readonly string[])[],
  indent = '',
  rightAligned: readonly number[] = [],
): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach(({ length }, column) => (widths[column] = Math.max(widths[column] ?? 0, length)));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column] as number) : cell.padEnd(widths[column] as number);
  return rows.map((row) => `${indent}${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
