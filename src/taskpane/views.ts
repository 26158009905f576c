import type { ComponentType } from "react";

/** The pane's tabs, in order. */
export const VIEWS: Record<string, ComponentType> = {};
