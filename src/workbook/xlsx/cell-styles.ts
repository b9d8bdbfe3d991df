/** Which style each cell of a sheet has. A cell that the file does not list takes that of its row, or of its column. */
import type { WrittenRow } from './sheet-walk';

export class CellStyles {
  private readonly listed: (number[] | undefined)[] = [];
  private readonly ofRows = new Map<number, number>();
  private readonly ofColumns: { readonly first: number; readonly last: number; readonly style: number }[] = [];

  addRow({ row, style, cells }: WrittenRow): void {
    if (style !== undefined) this.ofRows.set(row, Number(style));
    const inherits = style !== undefined || this.ofColumns.length > 0;
    for (const cell of cells) {
      if (inherits || cell.style !== undefined) (this.listed[cell.row] ??= [])[cell.column] = Number(cell.style ?? 0);
    }
  }

  /** From the attributes of a `col` element, all of which come before the rows. */
  addColumns({ min, max, style }: Readonly<Record<string, string | undefined>>): void {
    if (Number(style) > 0) this.ofColumns.push({ first: Number(min) - 1, last: Number(max) - 1, style: Number(style) });
  }

  at(row: number, column: number): number {
    return (
      this.listed[row]?.[column] ??
      this.ofRows.get(row) ??
      this.ofColumns.find(({ first, last }) => column >= first && column <= last)?.style ??
      0
    );
  }
}
