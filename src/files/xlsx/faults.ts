import { count } from "../../numerics/errors";

/** The places of formulas that share a fault, as "Sheet1!A1 and 3 more". */
export class Faults {
  private readonly places = new Map<string, string[]>();

  add(fault: string, place: string): void {
    (this.places.get(fault) ?? this.places.set(fault, []).get(fault)!).push(place);
  }

  list(): [fault: string, places: string][] {
    return [...this.places].map(([fault, { 0: first, length }]) => [
      fault,
      length > 1 ? `${first} and ${count(length - 1)} more` : first,
    ]);
  }
}
