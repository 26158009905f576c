// Tables that the pane remembers. Each is held by a defined name, and so is each corrected column, to follow edits.
import type { Corrections, Table } from "../../tables/description";
import { formatRole, type Role } from "../../tables/roles";
import { fullAddress, overlaps } from "../../workbook/address";
import type { KeptChoices } from "../state/kept-choices";
import type { Area, Block, Workbook } from "../../workbook";
import { dataArea, type Located, runsOf, widthOf } from "./geometry";
import { pickPlace, type Place, type Reach, readPlace } from "./place";

export const HELD_KEY = "tables";

interface HeldRole {
  /** The defined name of its columns. */
  name: string;
  role: Role;
  /** Whether those columns are rows of the sheet. */
  across: boolean;
  /** For a column that is derived from the named one: its place past the sheet's own. */
  beyond?: number;
}

export interface Held extends Omit<Corrections, "roles"> {
  reach: Reach;
  roles: HeldRole[];
}

export type HeldTables = Record<string, Held>;

/** A table as it was last read. */
export interface Reading extends Place {
  id: string | undefined;
  block: Block;
  /** Where the corrected columns lie. */
  areas: Record<string, Area | undefined>;
}

export const NO_TABLES: HeldTables = {};

/** Random, so that co-authors do not take the same. */
function freshName(): string {
  return `tParton_${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

export class TableKeeper {
  /** Names are defined after the pane has shown the change, and until then their areas stand here. */
  private readonly coming = new Map<string, Area>();
  /** In a protected workbook a table is held by its address, for as long as the pane lives. */
  private readonly undefinable = new Set<string>();
  private defining: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workbook: Workbook,
    private readonly choices: KeptChoices,
  ) {}

  get tables(): HeldTables {
    return this.choices.get(HELD_KEY, NO_TABLES);
  }

  /** Undefined if the table's cells are gone. */
  async read(id: string): Promise<Reading | undefined> {
    const held = this.tables[id] as Held | undefined;
    if (!held) return undefined;
    const names = held.roles.map(({ name }) => name);
    const [area, ...columns] = await this.locate([id, ...names]);
    if (!area) return undefined;
    const place = { area, reach: held.reach };
    const areas = Object.fromEntries(names.map((name, index) => [name, columns[index]]));
    return { ...place, id, areas, block: await readPlace(this.workbook, place) };
  }

  /** The table that a selection points to, with its corrections if it is held. */
  async pick(selection: Area): Promise<Reading> {
    const picked = await pickPlace(this.workbook, selection);
    const id = await this.find(picked);
    return (id !== undefined && (await this.read(id))) || { ...picked, id, areas: {} };
  }

  /** The held table that is at this place. */
  async find({ area, reach }: Place): Promise<string | undefined> {
    const ids = Object.keys(this.tables).filter((id) => (this.tables[id].reach === "whole") === (reach === "whole"));
    const areas = await this.locate(ids);
    const isSame = (other: Area): boolean =>
      reach === "whole" ? overlaps(other, area) : fullAddress(other) === fullAddress(area);
    return ids.findLast((_, index) => areas[index] && isSame(areas[index]));
  }

  /** Starts to hold a place, and gives its id at once. */
  hold({ area, reach }: Place): string {
    const id = this.define(area);
    this.store(id, { reach, roles: [] });
    return id;
  }

  /** Adds corrections. An empty label takes its correction back, and another direction takes back the roles. */
  correct(id: string, reading: Reading, table: Table, { across, roles = {}, labels }: Corrections): void {
    const held = this.tables[id];
    const isTurned = across !== undefined && across !== table.across;
    const isReplaced = (old: HeldRole): boolean => isTurned || this.columnsOf(old, reading).every((c) => c in roles);
    this.undefine(held.roles.filter(isReplaced).map(({ name }) => name));
    this.store(id, {
      ...held,
      across: across ?? held.across,
      roles: [
        ...held.roles.filter((old) => !isReplaced(old)),
        ...(isTurned ? [] : this.holdRoles({ block: reading.block, table }, roles)),
      ],
      labels: Object.fromEntries(Object.entries({ ...held.labels, ...labels }).filter(([, text]) => text !== "")),
    });
  }

  /** Takes back the corrections of roles and labels. */
  forget(id: string): void {
    const { reach, across, roles } = this.tables[id];
    this.undefine(roles.map(({ name }) => name));
    this.store(id, { reach, across, roles: [] });
  }

  /** The corrections of a table, for its columns as they now lie. Later ones win. */
  correctionsOf(reading: Reading, held: Held | undefined): Corrections {
    const roles = held?.roles.flatMap((each) => this.columnsOf(each, reading).map((column) => [column, each.role]));
    return { across: held?.across, roles: Object.fromEntries(roles ?? []), labels: held?.labels ?? {} };
  }

  private columnsOf({ name, across, beyond }: HeldRole, { block, areas }: Reading): number[] {
    const area = name in areas ? areas[name] : this.coming.get(name);
    if (!area || !overlaps(area, block)) return [];
    if (beyond !== undefined) return [widthOf(block, across) + beyond];
    const [start, length] = across ? [area.row - block.row, area.rows] : [area.column - block.column, area.columns];
    return Array.from({ length }, (_, index) => start + index).filter((column) => column >= 0);
  }

  private holdRoles(located: Located, roles: Record<number, Role>): HeldRole[] {
    const { across, derived } = located.table;
    const width = widthOf(located.block, across);
    const byRole = new Map<string, number[]>();
    for (const column of Object.keys(roles).map(Number)) {
      const key = column < width ? formatRole(roles[column]) : String(column);
      byRole
        .set(key, byRole.get(key) ?? [])
        .get(key)!
        .push(column);
    }
    return [...byRole.values()].flatMap(runsOf).map(({ start, length }) => ({
      name: this.define(dataArea(located, start < width ? start : derived[start], length)),
      role: roles[start],
      across,
      beyond: start < width ? undefined : start - width,
    }));
  }

  private async locate(names: string[]): Promise<(Area | undefined)[]> {
    await this.defining;
    const areas = names.length > 0 ? await this.workbook.locate(names) : [];
    return areas.map(
      (area, index) => area ?? (this.undefinable.has(names[index]) ? this.coming.get(names[index]) : area),
    );
  }

  private define(area: Area): string {
    const name = freshName();
    this.coming.set(name, area);
    this.defining = this.defining.then(() =>
      this.workbook.defineName(name, area).catch(() => this.undefinable.add(name)),
    );
    return name;
  }

  private undefine(names: string[]): void {
    // A name that stays behind does no harm.
    if (names.length > 0) this.defining = this.defining.then(() => this.workbook.removeNames(names).catch(() => {}));
  }

  private store(id: string, held: Held): void {
    this.choices.set(HELD_KEY, { ...this.tables, [id]: held });
  }
}
