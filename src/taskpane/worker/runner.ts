import type { WorkbookOptions } from "../../formulas/options/resolve";
import { attempt, orThrow, type Outcome } from "../state/outcome";
import { TableData } from "../tables/table-data";
import * as JOBS from "./jobs";

/** Its input is JSON with a `TableData` anywhere in it. Its result is cloned, and so holds no function. */
export type Job<Input, Result> = (input: Input, workbook: WorkbookOptions) => Result;

export interface Request {
  job: string;
  /** JSON, in which `{ $table: serial }` stands for a table. */
  input: string;
  /** The text of the workbook's options. */
  options: Outcome<string>;
}

export type SentTable = Pick<TableData, "serial" | "origin" | "corrections">;

export function nameOf(job: Job<never, unknown>): string {
  const found = Object.entries(JOBS).find(([, each]) => each === job);
  if (!found) throw new Error("A job is missing from worker/jobs.ts.");
  return found[0];
}

/** Runs jobs on the tables that it has been sent. */
export class Runner {
  private readonly tables = new Map<number, TableData>();
  /** It keeps its identity while the options stay, so that a job can keep results under it. */
  private workbook: [key: string, WorkbookOptions] | undefined;

  run({ job, input, options }: Request, sent: SentTable[], dropped: number[]): Outcome<unknown> {
    for (const serial of dropped) this.tables.delete(serial);
    for (const table of sent) {
      this.tables.set(
        table.serial,
        table instanceof TableData ? table : new TableData(table.origin, table.corrections),
      );
    }
    const read = (): string => orThrow(options);
    if (this.workbook?.[0] !== JSON.stringify(options)) this.workbook = [JSON.stringify(options), read];
    const revived: unknown = JSON.parse(input, (_, value: { $table?: unknown } | null) =>
      typeof value?.$table === "number" ? this.tables.get(value.$table) : value,
    );
    return attempt(() => (JOBS as Record<string, Job<never, unknown>>)[job](revived as never, this.workbook![1]));
  }
}
