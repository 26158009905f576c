export { splitPasted as readPastedText } from "../../files/text/paste";
