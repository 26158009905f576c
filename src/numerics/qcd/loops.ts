import { gamma0, p0 } from "./one-loop";
import { gamma2, p2 } from "./three-loop";
import { gamma1, p1 } from "./two-loop";

/** Pn and its moment γn(s) = ∫ x^(s−1) Pn(x) dx, which multiply a^(n+1). */
export const KERNELS = [p0, p1, p2] as const;
export const GAMMAS = [gamma0, gamma1, gamma2] as const;
