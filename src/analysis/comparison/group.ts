// Which of a curve's groups the points are set against. Two flavours are never averaged, and none is taken by chance.
import type { Curve, Group, Points, Table } from "../../tables/description";
import { findFlavour, type Flavour, QUARK_PIDS } from "../../tables/flavours";
import { groupName, isFlavour } from "../source";

/** The only group, or the only one of the points' own flavour. */
export function evidentGroup({ groups }: Curve, points: Points | undefined): Group | undefined {
  const flavour = points?.flavour;
  const ofFlavour = (name: string): Group[] => {
    const wanted = findFlavour(name);
    return groups.filter((group) => wanted && isFlavour(group.flavour, wanted));
  };
  // A set has u − ū where the points say u.
  const choices = [groups, ...(flavour ? [flavour.name, `${flavour.name}v`].map(ofFlavour) : [])];
  return choices.find((fitting) => fitting.length === 1)?.[0];
}

/** A sentence if the points are of other quarks than the group. Tables often write u for u − ū. */
export function flavourWarning(table: Table, group: Group, flavour: Flavour | undefined): string | undefined {
  const quarks = ({ weights }: Flavour): string => QUARK_PIDS.map((pid) => Math.sign(weights.get(pid) ?? 0)).join();
  if (!flavour || !group.flavour || quarks(flavour) === quarks(group.flavour)) return undefined;
  return `The points are headed ${flavour.name}, but the curve is ${groupName(table, group)}.`;
}
