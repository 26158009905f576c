import { useRef } from "react";
import type { Corrections, Describe, Description } from "../../tables/description";
import { useKept, useKeptChoices } from "../state/kept";
import type { KeptChoices } from "../state/kept-choices";
import { attempt, type Outcome } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { cellsOf, type Located } from "./geometry";
import { type Held, HELD_KEY, NO_TABLES, type Reading, TableKeeper } from "./held";
import { sameBlock } from "./place";

/** A table on a sheet, as it is understood. It keeps its identity until its cells or its corrections change. */
export interface SheetTable<Content> extends Located, Description<Content> {
  /** Set once it is held. */
  id: string | undefined;
  corrections: Corrections;
  /** Adds corrections, and keeps them for this table alone. Throws, and changes nothing, if they leave no table. */
  correct(corrections: Corrections): void;
  forgetCorrections(): void;
  /** Holds it through edits and reloads, and gives its id for `useHeldTables`. */
  hold(): string;
  describe: Describe<Content>;
}

const keepers = new WeakMap<KeptChoices, TableKeeper>();

export function useKeeper(): TableKeeper {
  const [workbook, choices] = [useWorkbook(), useKeptChoices()];
  if (!keepers.has(choices)) keepers.set(choices, new TableKeeper(workbook, choices));
  return keepers.get(choices)!;
}

/** The earlier reading, or its block, where nothing has changed. */
export function unchanged(next: Reading, last: Reading | undefined): Reading {
  if (!last || !sameBlock(next.block, last.block)) return next;
  const rest = (reading: Reading): string => JSON.stringify({ ...reading, block: undefined });
  return rest(next) === rest(last) ? last : { ...next, block: last.block };
}

/** Taking f for x·f can turn even the sign of the change, so the pane gives no number until it is told. */
function awaitingInput<Content>(description: Description<Content>): Description<Content> {
  const doubt = description.doubts.find(({ answers }) => answers.some(({ corrections }) => corrections.labels?.input));
  if (!doubt) return description;
  const doubts = description.doubts.map((each) => (each === doubt ? { ...each, assumed: undefined } : each));
  return { ...description, doubts, content: undefined };
}

export function understand<Content>(
  keeper: TableKeeper,
  reading: Reading,
  describe: Describe<Content>,
  onHeld?: (id: string) => void,
): SheetTable<Content> {
  const { block } = reading;
  let { id } = reading;
  const corrections = keeper.correctionsOf(reading, id === undefined ? undefined : keeper.tables[id]);
  const description = awaitingInput(describe(cellsOf(block), corrections));
  const hold = (): string => {
    if (id !== undefined) return id;
    id = keeper.hold(reading);
    onHeld?.(id);
    return id;
  };
  const correct = (more: Corrections): void => {
    const isTurned = more.across !== undefined && more.across !== description.table.across;
    const labels = Object.entries({ ...corrections.labels, ...more.labels }).filter(([, text]) => text !== "");
    describe(cellsOf(block), {
      across: more.across ?? corrections.across,
      roles: isTurned ? {} : { ...corrections.roles, ...more.roles },
      labels: Object.fromEntries(labels),
    });
    keeper.correct(hold(), reading, description.table, more);
  };
  const forgetCorrections = (): void => void (id !== undefined && keeper.forget(id));
  return { ...description, block, id, corrections, correct, forgetCorrections, hold, describe };
}

/** Why a table cannot be used. If that may be due to its corrections, they can be taken back. */
export type TableOutcome<Content> = Outcome<SheetTable<Content>> & { forgetCorrections?: () => void };

export function useUnderstood<Content>(
  readings: (Outcome<Reading> | undefined)[],
  describe: Describe<Content>,
  onHeld?: (id: string) => void,
): (TableOutcome<Content> | undefined)[] {
  const keeper = useKeeper();
  const [tables] = useKept(HELD_KEY, NO_TABLES);
  const known = useRef(new WeakMap<Reading, [Held | undefined, Describe<Content>, TableOutcome<Content>]>()).current;
  const last = useRef<(TableOutcome<Content> | undefined)[]>([]);

  const outcomes = readings.map((outcome): TableOutcome<Content> | undefined => {
    if (!outcome?.value) return outcome;
    const reading = outcome.value;
    const held = reading.id === undefined ? undefined : tables[reading.id];
    const [heldThen, describeThen, then] = known.get(reading) ?? [];
    if (then && heldThen === held && describeThen === describe) return then;
    const isCorrected = held && (held.roles.length > 0 || Object.keys(held.labels ?? {}).length > 0);
    const now: TableOutcome<Content> = {
      ...attempt(() => understand(keeper, reading, describe, onHeld)),
      forgetCorrections: isCorrected ? () => keeper.forget(reading.id!) : undefined,
    };
    known.set(reading, [held, describe, now]);
    return now;
  });
  const isSame = outcomes.length === last.current.length && outcomes.every((each, at) => each === last.current[at]);
  if (!isSame) last.current = outcomes;
  return last.current;
}
