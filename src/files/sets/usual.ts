import { peakOf } from "../../numerics/math/statistics";
import { type Flavour, parseFlavour, parseFlavours, QUARK_PIDS, usualFlavours } from "../../tables/flavours";
import { unlessRefused } from "../refusals";
import type { Check } from "./check";
import { type Choice, type Limits, heightOf } from "./extract";
import { infoText } from "./info";
import { presentIn, scalesOf, sliceAt, startOf, valuesOf } from "./member";
import type { PdfSet } from "./set";
import { OWN_FLAVOURS_KEY } from "./stated";
import { fitMembersOf } from "./uncertainty";

const VALENCE = ["u-ubar", "d-dbar"];
/** What DIHADRON takes, in its order, and then what the Soffer bound of one flavour needs. */
const OF_F1_AND_G1 = ["u+ubar", "d+dbar", "s+sbar", "c+cbar", "u", "ubar", "d", "dbar"];

/** The PDG codes of the quarks that are not zero throughout. */
export function quarksOf({ first }: PdfSet): number[] {
  const present = [startOf(first), scalesOf(first).at(-1)!].flatMap((q) => presentIn(sliceAt(first, q)));
  return QUARK_PIDS.filter((pid) => present.includes(pid) || present.includes(-pid));
}

export function flavoursOfF1(set: PdfSet): Flavour[] {
  const offered = usualFlavours(quarksOf(set));
  return OF_F1_AND_G1.filter((name) => offered.includes(name)).map(parseFlavour);
}

/** Those that one of our own sets was made from. */
export function ownFlavours({ info }: PdfSet): Flavour[] | undefined {
  const list = infoText(info, OWN_FLAVOURS_KEY);
  return list === undefined ? undefined : unlessRefused(() => parseFlavours(list));
}

/** u and d valence, or what the set has in their place. */
export function flavoursOfH1(set: PdfSet): Flavour[] {
  const own = ownFlavours(set);
  if (own) return own;
  const start = sliceAt(set.first, startOf(set.first));
  const present = usualFlavours(quarksOf(set))
    .map(parseFlavour)
    .filter((flavour) => peakOf(valuesOf(flavour, start)) > 0);
  const valence = present.filter(({ name }) => VALENCE.includes(name));
  return valence.length > 0 ? valence : present.slice(0, 1);
}

/** As many of the members as the limits leave room for. */
export function membersThatFit(set: PdfSet, { q, flavours, members }: Choice, limits: Limits): number[] {
  const columns = Math.min(limits.columns, limits.values / heightOf(set, q));
  return members.slice(0, Math.max(1, Math.floor(columns / flavours.length)));
}

/**
 * What most users want of a set. Of transversity that is the valence quarks with their uncertainty, at one scale if
 * they can be evolved from there. Of f1 or g1 it is the central member's grid.
 */
export function usualChoice(set: PdfSet, { verdict, hasGluon }: Check): Choice {
  const members = fitMembersOf(set);
  if (verdict !== "foreign") return { q: startOf(set.first), flavours: flavoursOfH1(set), members };
  if (hasGluon) return { q: "grid", flavours: flavoursOfF1(set), members: members.slice(0, 1) };
  return { q: "grid", flavours: flavoursOfH1(set), members };
}
