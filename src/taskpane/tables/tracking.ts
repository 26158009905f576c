// A tracked table has a defined name, which is its id, and so has each corrected column: the host moves them with edits.
import { groupBy } from "../../tables/cells";
import type { Corrections, Table } from "../../tables/description";
import { formatRole, type Role } from "../../tables/roles";
import { fullAddress, overlaps } from "../../workbook/address";
import type { KeptChoices } from "../state/kept-choices";
import type { Area, Workbook } from "../../workbook";
import { dataArea, type Located, runsOf, widthOf } from "./geometry";
import { type Extent, type Place, readPlace, type Snapshot } from "./place";

const KEY = "tables";

interface TrackedRole {
  /** The defined name of its columns. */
  name: string;
  role: Role;
  /** Whether those columns are rows of the sheet. */
  across: boolean;
  /** For a column that is derived from the named one: its place past the sheet's own. */
  beyond?: number;
}

/** As `tparton.pane` stores it. */
interface Tracked extends Omit<Corrections, "roles"> {
  reach: Extent;
  roles: TrackedRole[];
}

export interface TrackedSnapshot extends Snapshot {
  /** Where the corrected columns lie, by their names. */
  areas?: Record<string, Area | undefined>;
}

const NO_TABLES: Record<string, Tracked> = {};

/** Random, so that co-authors do not take the same. */
export function freshName(): string {
  return `tParton_${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

export class Tracker {
  /** Names are defined after the pane has shown the change, and until then their areas stand here. */
  private readonly coming = new Map<string, Area>();
  /** In a protected workbook a table is known by its address, for as long as the pane lives. */
  private readonly undefinable = new Set<string>();
  private defining: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workbook: Workbook,
    private readonly choices: KeptChoices,
  ) {}

  get tables(): Record<string, Tracked> {
    return this.choices.get(KEY, NO_TABLES);
  }

  /** Undefined if the table's cells are gone. */
  async read(id: string): Promise<TrackedSnapshot | undefined> {
    const tracked = this.tables[id] as Tracked | undefined;
    if (!tracked) return undefined;
    const names = tracked.roles.map(({ name }) => name);
    const [area, ...columns] = await this.locate([id, ...names]);
    if (!area) return undefined;
    const areas = Object.fromEntries(names.map((name, index) => [name, columns[index]]));
    return { ...(await readPlace(this.workbook, { area, extent: tracked.reach })), areas };
  }

  /** The id of the tracked table that is at this place. */
  async find({ area, extent }: Place): Promise<string | undefined> {
    const ids = Object.keys(this.tables).filter((id) => (this.tables[id].reach === "whole") === (extent === "whole"));
    const areas = await this.locate(ids);
    const isSame = (other: Area): boolean =>
      extent === "whole" ? overlaps(other, area) : fullAddress(other) === fullAddress(area);
    return ids.findLast((_, index) => areas[index] && isSame(areas[index]));
  }

  track(id: string, { area, extent }: Place): void {
    this.define(area, id);
    this.store(id, { reach: extent, roles: [] });
  }

  /** Adds corrections. An empty label takes its correction back, and another direction takes back the roles. */
  correct(id: string, snapshot: TrackedSnapshot, table: Table, { across, roles = {}, labels }: Corrections): void {
    const tracked = this.tables[id];
    const isTurned = across !== undefined && across !== table.across;
    const isReplaced = (old: TrackedRole): boolean =>
      isTurned || this.columnsOf(old, snapshot).every((c) => c in roles);
    this.undefine(tracked.roles.filter(isReplaced).map(({ name }) => name));
    this.store(id, {
      ...tracked,
      across: across ?? tracked.across,
      roles: [
        ...tracked.roles.filter((old) => !isReplaced(old)),
        ...(isTurned ? [] : this.trackRoles({ block: snapshot.block, table }, roles)),
      ],
      labels: Object.fromEntries(Object.entries({ ...tracked.labels, ...labels }).filter(([, text]) => text !== "")),
    });
  }

  /** Takes back the corrections of roles and labels. */
  forget(id: string): void {
    const { reach, across, roles } = this.tables[id];
    this.undefine(roles.map(({ name }) => name));
    this.store(id, { reach, across, roles: [] });
  }

  /** The corrections of a table, for its columns as they now lie. Later ones win. */
  correctionsOf(snapshot: TrackedSnapshot, tracked: Tracked | undefined): Corrections {
    const roles = tracked?.roles.flatMap((each) => this.columnsOf(each, snapshot).map((column) => [column, each.role]));
    return { across: tracked?.across, roles: Object.fromEntries(roles ?? []), labels: tracked?.labels ?? {} };
  }

  private columnsOf({ name, across, beyond }: TrackedRole, { block, areas = {} }: TrackedSnapshot): number[] {
    const area = name in areas ? areas[name] : this.coming.get(name);
    if (!area || !overlaps(area, block)) return [];
    if (beyond !== undefined) return [widthOf(block, across) + beyond];
    const [start, length] = across ? [area.row - block.row, area.rows] : [area.column - block.column, area.columns];
    return Array.from({ length }, (_, index) => start + index).filter((column) => column >= 0);
  }

  private trackRoles(located: Located, roles: Record<number, Role>): TrackedRole[] {
    const { across, derived } = located.table;
    const width = widthOf(located.block, across);
    const byRole = groupBy(Object.keys(roles).map(Number), (at) => (at < width ? formatRole(roles[at]) : at));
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

  private define(area: Area, name = freshName()): string {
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

  private store(id: string, tracked: Tracked): void {
    this.choices.set(KEY, { ...this.tables, [id]: tracked });
  }
}
