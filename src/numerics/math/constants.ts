export const EULER_GAMMA = 0.5772156649015329;
export const ZETA2 = Math.PI ** 2 / 6;
export const ZETA3 = 1.2020569031595942;
