// Which of a curve's groups the points are set against. Two flavours are never averaged, and none is taken by chance.
import type { Curve, Group, Points, Table } from "../../tables/description";
import type { Flavour } from "../../tables/flavours";
import { groupName, isFlavour } from "../source";

/** The only group, or the only one of the points' own flavour. */
export function evidentGroup({ groups }: Curve, points: Points | undefined): Group | undefined {
  const flavour = points?.flavour;
  const fitting = groups.length > 1 ? groups.filter((group) => flavour && isFlavour(group.flavour, flavour)) : groups;
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** A sentence if the points are of another flavour than the group. */
export function flavourWarning(table: Table, group: Group, flavour: Flavour | undefined): string | undefined {
  if (!flavour || !group.flavour || isFlavour(group.flavour, flavour)) return undefined;
  return `The points are headed ${flavour.name}, and the curve is ${groupName(table, group)}.`;
}
