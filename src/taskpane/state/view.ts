import { createContext } from "react";

/** Whether the enclosing view is the one shown. Hidden views stay mounted, to keep what was typed in them. */
export const ViewShownContext = createContext(true);

/** Opens the tab of this name. */
export const ShowViewContext = createContext<(name: string) => void>(() => {});
