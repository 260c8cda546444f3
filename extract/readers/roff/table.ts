import type { Table, TableRow } from 'mdast';
import { lineSpan } from '../nodes.ts';
import { phrasing } from './builder.ts';
import type { Span } from './escapes.ts';

/** Reads the lines between `.TS` and `.TE`: options, a layout that ends with a full stop, then rows. */
export class TableReader {
  private separator = '\t';
  private isInLayout = true;
  private isInTextBlock = false;
  private readonly rows: Span[][][] = [];

  constructor(
    private readonly firstLine: number,
    private readonly spansOf: (source: string) => Span[],
  ) {}

  /** `.T&` starts a new layout. */
  expectLayout(): void {
    this.isInLayout = true;
  }

  addLine(source: string): void {
    if (this.isInLayout) {
      this.separator = /\btab ?\((.)\)/i.exec(source)?.[1] ?? this.separator;
      this.isInLayout = !source.trimEnd().endsWith('.');
    } else if (this.isInTextBlock && !source.startsWith('T}')) {
      const cell = this.rows.at(-1)?.at(-1) ?? [];
      for (const span of this.spansOf(`${source} `)) cell.push(span);
    } else if (!/^[_=]?\s*$/.test(source)) {
      this.addCells(source.split(this.separator));
    }
  }

  private addCells(cells: string[]): void {
    if (this.isInTextBlock) cells.shift();
    else this.rows.push([]);
    this.isInTextBlock = cells.at(-1)?.trim() === 'T{';
    const row = this.rows[this.rows.length - 1];
    for (const cell of cells) row.push(/^(T\{|\\?[_=^])$/.test(cell.trim()) ? [] : this.spansOf(`${cell}\\fR`));
  }

  finish(lastLine: number): Table {
    const children = this.rows.map(
      (cells): TableRow => ({
        type: 'tableRow',
        children: cells.map((spans) => ({ type: 'tableCell', children: phrasing(spans) })),
      }),
    );
    return { type: 'table', children, position: lineSpan(this.firstLine, lastLine) };
  }
}
